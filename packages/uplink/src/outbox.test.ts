import { expect, it } from 'vitest';
import { Outbox } from './outbox.js';

const readings = (count, first = 0) =>
  Array.from({ length: count }, (_, at) => ({
    origin: 2,
    boot: 1,
    sequence: first + at,
    slot: 0,
    measurements: [],
  }));

it('refuses what does not fit, and keeps what it has', () => {
  const outbox = new Outbox(3);
  expect(outbox.add(readings(2))).toBe(true);
  expect(outbox.add(readings(2, 2))).toBe(false);
  expect(outbox.nextBatch()).toEqual(readings(2));
});

it('holds a reading that comes twice only once', () => {
  const outbox = new Outbox(9);
  outbox.add(readings(1));
  outbox.nextBatch();
  outbox.add(readings(1));
  expect([outbox.size, outbox.nextBatch()]).toEqual([1, []]);
});

it('sends again only what has been unacknowledged for a whole interval', () => {
  const outbox = new Outbox(9);
  outbox.add(readings(2));
  outbox.nextBatch();
  outbox.requeueOverdue();
  expect(outbox.nextBatch()).toEqual([]);
  outbox.acknowledge(readings(1));
  outbox.requeueOverdue();
  expect(outbox.nextBatch()).toEqual(readings(1, 1));
});

it('stops at a full window until acknowledgements come', () => {
  const outbox = new Outbox(10_000);
  outbox.add(readings(10_000));
  let sent = 0;
  for (let batch; (batch = outbox.nextBatch()).length > 0;) sent += batch.length;
  expect(sent).toBe(2048);
  outbox.acknowledge(readings(5));
  expect(outbox.nextBatch()).toEqual(readings(5, 2048));
});
