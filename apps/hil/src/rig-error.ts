import { InputError } from '@motewise/core';

/** The rig is at fault, and not the test: a missing tool, a busy port, a silent board, a bad rig file. */
export class RigError extends Error {
  override readonly name = 'RigError';

  /** With `isLack`, nothing is broken: this machine or this rig just lacks what a test needs. */
  constructor(
    message: string,
    readonly isLack = false,
  ) {
    super(message);
  }
}

/** Runs a step of setting up, in which bad input to a package is a fault of the rig. */
export async function asRigFault<Result>(
  work: () => Promise<Result>,
  about?: string,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new RigError(about === undefined ? error.message : `${about}: ${error.message}`);
  }
}
