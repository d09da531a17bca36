import { InputError, requireNumber } from '@motewise/core';
import { alphabetOf, requireAmong, type Alphabet, type Transitions } from './automaton.js';
import { Field, type FieldOptions } from './field.js';
import { numbered } from './group.js';
import { readOptions } from './input.js';

export type RandomOptions = Pick<FieldOptions, 'fillRandom'>;

/** Adds random other states up to `size`. They are kept in the table's order, which gives nothing away. */
function withDecoys(
  kept: readonly string[],
  size: number,
  { states }: Alphabet,
  field: Field,
): string[] {
  const chosen = new Set(kept);
  while (chosen.size < size) chosen.add(states[Number(field.random(BigInt(states.length)))]);
  return states.filter((state) => chosen.has(state));
}

/**
 * One member's part of an automaton's state, with no messages (Dolev, Lahiani and Yung, 2007): the true state
 * among decoys. All members see the same public symbols.
 */
export class StateVector {
  private readonly alphabet: Alphabet;
  private readonly field: Field;
  private held: readonly string[];

  constructor(
    private readonly transitions: Transitions,
    states: readonly string[],
    options: RandomOptions = {},
  ) {
    options = readOptions(options);
    [this.alphabet, this.field] = [alphabetOf(transitions), new Field(options)];
    const targets = this.alphabet.states.flatMap((state) => Object.values(transitions[state]));
    for (const state of new Set([...states, ...targets]))
      requireAmong(state, this.alphabet.states, 'state');
    this.held = [...new Set(states)];
  }

  get states(): readonly string[] {
    return this.held;
  }

  step(symbol: string): void {
    requireAmong(symbol, this.alphabet.symbols, 'symbol');
    this.held = withDecoys(
      this.held.map((state) => this.transitions[state][symbol]),
      this.held.length,
      this.alphabet,
      this.field,
    );
  }
}

/** Gives each member the start state among `size` states. */
export function dealStateVectors(
  transitions: Transitions,
  start: string,
  options: RandomOptions & { readonly members: number; readonly size: number },
): StateVector[] {
  options = readOptions(options);
  const [alphabet, field] = [alphabetOf(transitions), new Field(options)];
  requireAmong(start, alphabet.states, 'state');
  const size = requireNumber(options.size, 'size', {
    integer: true,
    min: 1,
    max: alphabet.states.length,
  });
  return numbered(options.members).map(
    () => new StateVector(transitions, withDecoys([start], size, alphabet, field), options),
  );
}

/** The one state that all these members hold. Too few of them may have a decoy in common too. */
export function commonState(vectors: readonly Pick<StateVector, 'states'>[]): string {
  const common = (vectors[0]?.states ?? []).filter((state) =>
    vectors.every(({ states }) => states.includes(state)),
  );
  if (common.length === 1) return common[0];
  const cause =
    common.length > 1 || vectors.length === 0
      ? 'too few to tell the state from the decoys'
      : 'have no state in common';
  throw new InputError(cause, { item: 'members' });
}
