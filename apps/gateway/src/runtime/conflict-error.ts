/** A sound command that the gateway cannot carry out as things stand. Over HTTP it is a 409. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
}
