import { InputError, quote } from '@motewise/core';

const MAX_ENTRIES = 10_000;

/** By state, then by symbol. Every state needs an entry for every symbol. */
export type Transitions<Entry = string> = Readonly<Record<string, Readonly<Record<string, Entry>>>>;

export interface Alphabet {
  readonly states: string[];
  readonly symbols: string[];
}

export function requireAmong(name: string, names: readonly string[], kind: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(`is not one of ${names.map(quote).join(', ')}`, {
    item: `${kind} ${quote(String(name))}`,
  });
}

export function alphabetOf(transitions: Transitions<unknown>): Alphabet {
  const states = Object.keys(transitions);
  const symbols = [...new Set(states.flatMap((state) => Object.keys(transitions[state])))];
  if (symbols.length === 0 || states.length * symbols.length > MAX_ENTRIES) {
    throw new InputError(`must have from 1 to ${MAX_ENTRIES} entries`, { item: 'transitions' });
  }
  for (const state of states) {
    const missing = symbols.find((symbol) => !Object.hasOwn(transitions[state], symbol));
    if (missing !== undefined)
      throw new InputError(`has no entry for ${quote(missing)}`, { item: `state ${quote(state)}` });
  }
  return { states, symbols };
}
