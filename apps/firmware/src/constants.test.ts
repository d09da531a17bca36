import { expect, it } from 'vitest';
import * as constants from '../../../packages/sim/src/node/constants.js';

it("has the simulated node's constants in core/constants.h", async () => {
  const lines = Object.entries(constants)
    .map(([name, value]) => `#define MW_${name} ${value < 0 ? `(${value})` : value}`)
    .sort();
  const source = 'src/node/constants.ts of @motewise/sim, which explains each. Do not edit';
  const header = [`/* Made from ${source}. */`, '#pragma once', '', ...lines, ''].join('\n');
  await expect(header).toMatchFileSnapshot('../core/constants.h');
});
