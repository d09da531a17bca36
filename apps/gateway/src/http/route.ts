import { z } from 'zod';
import type { Operations } from '../operations/operations.js';

/** One table serves the API and describes it, so that the two cannot differ. */
export interface Route<Input extends z.ZodObject = z.ZodObject> {
  /** A GET needs a token that may read, and a POST an admin's. */
  readonly method: 'GET' | 'POST';
  readonly path: string;
  readonly summary: string;
  /** The query of a GET, or the JSON body of a POST. */
  readonly input: Input;
  readonly response: z.ZodType;
  /** What a 404 means, on a route that can give one. */
  readonly missing?: string;
  /** Undefined makes a 404, an `InputError` a 400 and a `ConflictError` a 409. */
  answer(gateway: Operations, input: z.output<Input>): unknown;
}

/** Gives `answer` the type of its input. */
export function route<Input extends z.ZodObject>(described: Route<Input>): Route {
  return described;
}

export const NO_INPUT = z.object({});

/** A whole number in a query. */
export const wholeNumber = z.coerce.number().int().min(0);
