/** An unknown. Rows and solutions refer to it by its position in `variables`. */
export interface Variable {
  /** Its coefficient in the objective. Default 0. */
  readonly cost?: number;
  /** Default 0; `-Infinity` for none. */
  readonly lower?: number;
  /** Default `Infinity`. */
  readonly upper?: number;
  readonly integer?: boolean;
}

/** The constraint `lower ≤ Σ coefficients[k] · x[variables[k]] ≤ upper`. */
export interface Row {
  /** The coefficients of a variable listed twice add up. */
  readonly variables: ArrayLike<number>;
  /** Default: all 1. */
  readonly coefficients?: ArrayLike<number>;
  /** Default `-Infinity`. */
  readonly lower?: number;
  /** Default `Infinity`. */
  readonly upper?: number;
}

/** A linear program, which is mixed-integer if any variable is `integer`. */
export interface LinearProgram {
  readonly sense: 'minimize' | 'maximize';
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
}

export interface SolveOptions {
  readonly timeLimitMs?: number;
  /** Once `aborted`, the solver stops as at a limit. */
  readonly signal?: { readonly aborted: boolean };
  /** The most branch-and-bound nodes. Unlike a time limit, it keeps the answer repeatable. */
  readonly nodeLimit?: number;
  /** The most iterations of the linear method; with integers, checked between steps. Repeatable too. */
  readonly iterationLimit?: number;
  /** Call an integer solution optimal once it is within this share of the bound. Default 0. */
  readonly relativeGap?: number;
  /** A value for each variable: an integer solution to improve on. Ignored if infeasible. */
  readonly start?: ArrayLike<number>;
  /** For programs without integers; both end at a vertex. Default `simplex`. */
  readonly method?: 'simplex' | 'interior-point';
}

export interface Outcome {
  /** No solution has a better objective. Infinite where nothing was proved, or none exists. */
  readonly bound: number;
}

/** `feasible`: a limit ended the search, and this is the best solution found. */
export interface Solved extends Outcome {
  readonly status: 'optimal' | 'feasible';
  /** Those of integer variables are rounded to whole numbers. */
  readonly values: Float64Array;
  readonly objective: number;
  /** At the optimum of a program without integers: the objective's rate of change with each row's bound. */
  readonly duals?: Float64Array;
}

/** `unknown`: a limit, or numerical trouble, ended the search before it found a solution. */
export interface Unsolved extends Outcome {
  readonly status: 'infeasible' | 'unbounded' | 'unknown';
  readonly values?: undefined;
  readonly objective?: undefined;
  readonly duals?: undefined;
}

export type Solution = Solved | Unsolved;
