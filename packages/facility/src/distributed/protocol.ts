import { InputError, requireNumber } from '@motewise/core';

/** What all nodes of a network must agree on. */
export interface Protocol {
  /** `three` gives the better placement, `five` settles in fewer rounds. Default `three`. */
  readonly algorithm?: 'three' | 'five';
  /** Radii are rounded up to powers of 1 + ε. Default 0.1. */
  readonly epsilon?: number;
  /** p: a distance costs its p-th power. Default 1. */
  readonly exponent?: number;
  /** μ: a measured cost is within this factor of the true one. Default 1. */
  readonly measurementError?: number;
}

/**
 * `waiting` for nodes of smaller radius; `playing` or `marked` in Luby's contest; and then decided.
 * A node on `standby` has won the contest of `five`, but is a client while a better node is open.
 */
export type NodeState = 'waiting' | 'playing' | 'marked' | 'client' | 'standby' | 'facility';

/** What a node tells its neighbors whenever any of it changes. */
export interface NodeStatus {
  readonly from: string;
  readonly demand: number;
  /** The rounded radius. Absent until the node has heard every neighbor, or if it may not open. */
  readonly radius?: number;
  readonly state: NodeState;
  /** When marked, the number of rivals still in the contest. */
  readonly degree: number;
}

export function readProtocol(protocol: Protocol): Required<Protocol> {
  const { algorithm = 'three', epsilon = 0.1, exponent = 1, measurementError = 1 } = protocol;
  if (algorithm !== 'three' && algorithm !== 'five') {
    throw new InputError('must be "three" or "five"', { item: 'algorithm' });
  }
  return {
    algorithm,
    epsilon: requireNumber(epsilon, 'epsilon', { min: 1e-6, max: 100 }),
    exponent: requireNumber(exponent, 'exponent', { min: 1, max: 10 }),
    measurementError: requireNumber(measurementError, 'measurementError', { min: 1, max: 100 }),
  };
}

export function roundRadius(radius: number, { epsilon }: Required<Protocol>): number {
  return (1 + epsilon) ** Math.ceil(Math.log(radius) / Math.log(1 + epsilon));
}

/** The measured distance within which a node of this rounded radius minds the others. */
export function reachOf(
  radius: number,
  { exponent, measurementError }: Required<Protocol>,
): number {
  return 2 * (measurementError ** 2 * radius) ** (1 / exponent);
}

/** The factor by which a settled placement may exceed the optimum: Theorems 2 and 3. */
export function guaranteeOf(protocol: Required<Protocol>): number {
  const { algorithm, epsilon, exponent, measurementError } = protocol;
  const detour = algorithm === 'three' ? 2 : 4 * measurementError ** 2;
  return measurementError ** 4 * (1 + detour * (1 + epsilon) ** (1 / exponent)) ** exponent;
}
