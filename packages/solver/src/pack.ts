import { InputError } from '@motewise/core';
import type { ModelData } from 'highs';
import type { LinearProgram, Row, Variable } from './program.js';

/** Variables, rows and coefficients together. Larger programs exhaust WebAssembly's memory. */
export const MAX_PROGRAM_SIZE = 5_000_000;
/** HiGHS refuses coefficients from here on, and soon after reads costs and bounds as infinite. */
const MAX_MAGNITUDE = 1e15;

function checked(value: number, what: string, kind: string, index: number): number {
  if (typeof value === 'number' && Math.abs(value) < MAX_MAGNITUDE) return value;
  throw new InputError(`${what} must be a number between -1e15 and 1e15; found ${value}`, {
    item: `${kind} ${index}`,
  });
}

function packBounds(
  items: readonly (Row | Variable)[],
  kind: string,
  defaultLower: number,
): [Float64Array, Float64Array] {
  const [lowers, uppers] = [new Float64Array(items.length), new Float64Array(items.length)];
  items.forEach(({ lower = defaultLower, upper = Infinity }, index) => {
    lowers[index] = lower === -Infinity ? lower : checked(lower, 'lower', kind, index);
    uppers[index] = upper === Infinity ? upper : checked(upper, 'upper', kind, index);
  });
  return [lowers, uppers];
}

function packMatrix(rows: readonly Row[], numCols: number, entries: number): ModelData['matrix'] {
  const starts = new Int32Array(rows.length + 1);
  const indices = new Int32Array(entries);
  const values = new Float64Array(entries);
  const lastEntry = new Int32Array(numCols).fill(-1);
  let used = 0;
  rows.forEach(({ variables, coefficients }, row) => {
    if (coefficients && coefficients.length !== variables.length) {
      const reason = `has ${variables.length} variables but ${coefficients.length} coefficients`;
      throw new InputError(reason, { item: `row ${row}` });
    }
    for (let term = 0; term < variables.length; term++) {
      const variable = variables[term];
      if (!Number.isInteger(variable) || variable < 0 || variable >= numCols) {
        throw new InputError(`there is no variable ${variable}`, { item: `row ${row}` });
      }
      if (lastEntry[variable] < starts[row]) lastEntry[variable] = used++;
      const entry = lastEntry[variable];
      indices[entry] = variable;
      values[entry] += coefficients ? checked(coefficients[term], 'a coefficient', 'row', row) : 1;
    }
    starts[row + 1] = used;
  });
  return {
    format: 'csr',
    numRows: rows.length,
    numCols,
    starts,
    indices: indices.subarray(0, used),
    values: values.subarray(0, used),
  };
}

/** Checks a program and lays it out as HiGHS takes it, but for its sense. */
export function pack({ sense, variables, rows }: LinearProgram): ModelData {
  if (sense !== 'minimize' && sense !== 'maximize') {
    throw new InputError('must be "minimize" or "maximize"', { item: 'sense' });
  }
  const entries = rows.reduce((sum, row) => sum + row.variables.length, 0);
  const size = variables.length + rows.length + entries;
  if (size > MAX_PROGRAM_SIZE) {
    throw new InputError(
      `the program has ${size} variables, rows and coefficients; the limit is ${MAX_PROGRAM_SIZE}`,
    );
  }
  const [colLower, colUpper] = packBounds(variables, 'variable', 0);
  const [rowLower, rowUpper] = packBounds(rows, 'row', -Infinity);
  const mixed = variables.some((variable) => variable.integer);
  return {
    numCols: variables.length,
    numRows: rows.length,
    colCost: variables.map(({ cost = 0 }, index) => checked(cost, 'cost', 'variable', index)),
    colLower,
    colUpper,
    rowLower,
    rowUpper,
    matrix: packMatrix(rows, variables.length, entries),
    ...(mixed && { integrality: variables.map(({ integer }) => (integer ? 1 : 0)) }),
  };
}
