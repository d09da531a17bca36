import { createRandom } from '@motewise/core';
import { expect, test } from 'vitest';
import { decompose } from './eigen.js';

const random = createRandom(1);

test.each([
  ['random', () => random.normal()],
  ['zero', () => 0],
  ['of rank one', () => 1],
  ['diagonal', (i, j) => (i === j ? i % 3 : 0)],
  ['a path', (i, j) => Number(i - j === 1)],
])('orthonormal eigenvectors rebuild a matrix that is %s', (_, entry) => {
  for (const size of [1, 2, 3, 17]) {
    const range = [...Array(size).keys()];
    const matrix = new Float64Array(size * size);
    for (const i of range)
      for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = entry(i, j);
    const { values, vectors } = decompose(matrix.slice(), size);
    const rebuilt = (i, j, weight) =>
      range.reduce((sum, k) => sum + weight(k) * vectors[k * size + i] * vectors[k * size + j], 0);
    for (const i of range) {
      for (const j of range) {
        expect(rebuilt(i, j, (k) => values[k])).toBeCloseTo(matrix[i * size + j], 10);
        expect(rebuilt(i, j, () => 1)).toBeCloseTo(Number(i === j), 10);
      }
    }
  }
});
