import { generate } from 'mqtt-packet';
import { expect, it } from 'vitest';
import { PublishBurst } from './publish-burst.js';

it("writes the bytes that MQTT.js would, around each step of a packet's length", async () => {
  const written = [];
  const burst = new PublishBurst((packets) => written.push(packets));
  const messages = [0, 127, 16_383, 2_097_151].flatMap((step) =>
    [0, 1, 2].map((more) => ({
      topic: 'a/é',
      payload: Buffer.alloc(Math.max(0, step - 7) + more, step),
    })),
  );
  for (const { topic, payload } of messages) burst.add(topic, payload);
  await new Promise(setImmediate);
  const expected = messages.map((message) => generate({ cmd: 'publish', ...message }));
  expect(Buffer.concat(written).equals(Buffer.concat(expected))).toBe(true);
});
