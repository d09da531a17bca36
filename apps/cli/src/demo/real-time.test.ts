import { generateSite } from '@motewise/radio';
import { expect, it, onTestFinished } from 'vitest';
import { compare } from './compare.js';
import { openDemo } from './open-demo.js';
import { runInRealTime } from './real-time.js';

it('a live demo heals by itself when a node is killed', async () => {
  const stopping = new AbortController();
  const options = { sink: '0', isLive: true, httpPort: 0, mqttPort: 0, stopping: stopping.signal };
  const demo = await openDemo(generateSite({ nodes: 12, spacingM: 16 }), options);
  onTestFinished(() => (stopping.abort(), demo.close()));
  await compare(demo, 5, () => undefined);
  runInRealTime(demo).catch(() => undefined);
  const { gateway, site } = demo;
  await gateway.until(() => demo.ledger.isAlwaysOn);
  const relay = gateway.plan().nodes.findLast(({ parent }) => parent !== '0').parent;
  site.kill(relay);
  await gateway.until(() => gateway.plan().version === 2);
  expect(gateway.plans()[0]).toMatchObject({ kind: 'repair', reason: `lost node "${relay}"` });
});
