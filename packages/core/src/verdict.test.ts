import { expect, test } from 'vitest';
import { toVerdict } from './verdict.js';

test('no fault is valid', () => {
  expect(toVerdict([])).toEqual({ valid: true, faults: [] });
});

test('stops reading after 100 faults', () => {
  function* endless() {
    for (;;) yield 'fault';
  }
  expect(toVerdict(endless())).toEqual({ valid: false, faults: Array(100).fill('fault') });
});
