import type { Highs, InitOptions } from 'highs';
import { readOptions } from './input.js';
import type { LinearProgram, Solution, SolveOptions } from './program.js';
import { solve } from './solve.js';

export interface Solver {
  /** Blocks until it is done: in a server or a page, call it from a worker. */
  solve(program: LinearProgram, options?: SolveOptions): Solution;
}

export interface LoadOptions {
  /** Where `highs.wasm` is, if a bundler has moved it away from its script. */
  readonly wasmUrl?: string;
}

/** The library's typings describe its CommonJS build, whose default export is nested once more. */
interface HighsModule {
  readonly default: (options?: InitOptions) => Promise<Highs>;
}

let loading: Promise<Solver> | undefined;

async function load({ wasmUrl }: LoadOptions): Promise<Solver> {
  const library = (await import('highs')) as unknown as HighsModule;
  const highs = await library.default(wasmUrl === undefined ? {} : { locateFile: () => wasmUrl });
  return { solve: (program, options = {}) => solve(highs, program, readOptions(options)) };
}

/** Loads HiGHS, 3.5 MB of WebAssembly. Once a call has succeeded, later ones share its solver. */
export async function loadSolver(options: LoadOptions = {}): Promise<Solver> {
  options = readOptions(options);
  loading ??= load(options).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
