import { expect, test } from 'vitest';
import { checkReports } from './check-reports.js';

const first = { start: 0, end: 4, average: 2, sampleSteps: [0, 4] };
const second = { start: 5, end: 9, average: 2, sampleSteps: [5, 9] };

test.each([
  [{}, undefined],
  [{ sampleSteps: [4, 9] }, 'has a sample from another period'],
  [{ sampleSteps: [5, 10] }, 'has a sample from another period'],
  [{ sampleSteps: [5], average: 0.5 }, 'has 1 samples of 2 sensors'],
  [{ start: 4 }, 'does not follow the one before'],
  [{ average: 2.1 }, 'averages 2.1, not 2'],
])('a second period with %j: %s', (change, fault) => {
  const { faults } = checkReports([first, { ...second, ...change }], 2, (sensor) => 1 + 2 * sensor);
  expect(faults).toEqual(fault ? [`period 1 ${fault}`] : []);
});
