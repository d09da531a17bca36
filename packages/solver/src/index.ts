export { InputError, type SearchOptions } from '@motewise/core';
export { loadSolver, type LoadOptions, type Solver } from './load-solver.js';
export { MAX_PROGRAM_SIZE } from './pack.js';
export type {
  LinearProgram,
  Outcome,
  Row,
  Solution,
  Solved,
  SolveOptions,
  Unsolved,
  Variable,
} from './program.js';
export { searchLimits, type UsualLimits } from './search-limits.js';
export type { MatrixRow, MatrixTerm, SemidefiniteProgram } from './semidefinite-program.js';
export {
  solveSemidefinite,
  type SemidefiniteOptions,
  type SemidefiniteSolution,
} from './solve-semidefinite.js';
