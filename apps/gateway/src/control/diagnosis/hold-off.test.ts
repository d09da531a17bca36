import { expect, it } from 'vitest';
import { rejoinSlots, retrySlot, setbacksIn } from './hold-off.js';

const PERIOD = 10;
const plan = (state, notes, startSlot = 0) => ({
  version: 0,
  createdMs: 0,
  state,
  startSlot,
  notes,
});
const rollback = plan('superseded', { kind: 'rollback' });
const worse = (verdictSlot) => plan('superseded', { verdict: 'worse', verdictSlot });
const unconfirmed = plan('abandoned', { verdict: 'unconfirmed', verdictSlot: 7 });
const sound = plan('superseded', { verdict: 'sound' });

it.each([
  ['nothing has failed since a sound plan', [sound, rollback, worse(5)], 0],
  ['one plan went unconfirmed', [unconfirmed, sound], 0],
  ['two did', [unconfirmed, unconfirmed, sound], 7 + 512 * PERIOD],
  ['one was rolled back', [rollback, worse(5), sound], 5 + 256 * PERIOD],
  ['two were', [rollback, worse(9), rollback, worse(5), sound], 9 + 512 * PERIOD],
  ['very many were', Array(90).fill(worse(9)), 9 + 65_536 * PERIOD],
])('the next try is due in its slot when %s', (_, history, slot) => {
  expect(retrySlot(setbacksIn(history), PERIOD)).toBe(slot);
});

it('a node waits to rejoin from its second departure on, until those are long past', () => {
  const history = [
    plan('active', { dropped: ['thrice', 'twice', 'once'] }, 300),
    plan('abandoned', { dropped: ['once'] }, 250),
    plan('superseded', { dropped: ['thrice', 'twice'] }, 200),
    plan('superseded', { dropped: ['thrice'] }, 100),
  ];
  expect(Object.fromEntries(rejoinSlots(history, 400, PERIOD))).toEqual({
    twice: 300 + 256 * PERIOD,
    thrice: 300 + 1024 * PERIOD,
  });
  expect(rejoinSlots(history, 1e9, PERIOD).size).toBe(0);
});
