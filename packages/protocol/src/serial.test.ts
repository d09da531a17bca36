import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as protocol from './index.js';

const { decodeCommand, decodeReply, encodeAirFrame, encodeCommand, encodeReply, frameOf } =
  protocol;
const ENCODERS = {
  payload: (hex) => Buffer.from(hex, 'hex'),
  frame: encodeAirFrame,
  downlink: protocol.encodeDownlink,
  uplink: protocol.encodeUplink,
};

// The firmware's tests hold it to the same bytes.
const { exchanges } = JSON.parse(
  readFileSync(new URL('../vectors/serial.json', import.meta.url), 'utf8'),
  (key, value) => ENCODERS[key]?.(value) ?? value,
);

it.each(exchanges)('golden $command.kind $command.sequence has its bytes', (exchange) => {
  const [command, reply] = [encodeCommand(exchange.command), encodeReply(exchange.reply)];
  expect(Buffer.from(frameOf(command)).toString('hex')).toBe(exchange.commandFrame);
  expect(Buffer.from(frameOf(reply)).toString('hex')).toBe(exchange.replyFrame);
  expect(decodeCommand(command)).toEqual(exchange.command);
  expect(decodeReply(reply)).toMatchObject(exchange.reply);
});

it('refuses an id that a board has no room for', () => {
  const setup = (id) => () => encodeCommand({ ...exchanges[0].command, id });
  expect(setup('é'.repeat(15))).not.toThrow();
  expect(setup('é'.repeat(16))).toThrow('Command.id: must be text of at most 31 bytes');
});
