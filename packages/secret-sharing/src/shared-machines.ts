import { requireNumber } from '@motewise/core';
import { alphabetOf, requireAmong, type Alphabet, type Transitions } from './automaton.js';
import { inPieces } from './dealing.js';
import type { Product } from './operations.js';
import type { Swarm } from './swarm.js';

const MOVES = ['left', 'stay', 'right'] as const;
const MAX_CELLS = 10_000;

export interface Rule {
  readonly write: string;
  readonly move: (typeof MOVES)[number];
  readonly next: string;
}

export interface SharedAutomaton {
  /** The symbol is shared too. */
  step(symbol: string): void;
  reveal(): string;
}

export interface SharedMachine {
  step(): void;
  /** The tape starts at the head. */
  reveal(): { state: string; tape: string[] };
}

const upTo = (length: number): number[] => [...Array(length).keys()];

/** A choice as a 1 among zeros, so that choosing is multiplying. */
function oneHot(name: string, names: readonly string[], kind: string): bigint[] {
  const place = requireAmong(name, names, kind);
  return names.map((_, at) => BigInt(at === place));
}

/** Looks a shared state and symbol up in a shared table, whose rows are split into the named results. */
function lookUp(
  swarm: Swarm,
  name: string,
  { states, symbols }: Alphabet,
  symbol: string,
  results: [into: string, length: number][],
): void {
  const pairs = states.flatMap((_, state) =>
    symbols.map((__, at): Product[] => [[`${name}.state`, state, symbol, at]]),
  );
  swarm.sumProducts([{ into: `${name}.pairs`, sums: pairs }]);
  const width = results.reduce((sum, [, length]) => sum + length, 0);
  const columns = upTo(width).map((column) =>
    pairs.map((_, pair): Product => [
      `${name}.pairs`,
      pair,
      `${name}.table`,
      pair * width + column,
    ]),
  );
  swarm.sumProducts(results.map(([into, length]) => ({ into, sums: columns.splice(0, length) })));
  swarm.forget(`${name}.pairs`);
}

const decode = (values: readonly bigint[], names: readonly string[]): string =>
  names[values.indexOf(1n)];

/** Shares an automaton's table and state, in secrets whose names start with `name`. Members learn only their sizes. */
export function shareAutomaton(
  swarm: Swarm,
  name: string,
  transitions: Transitions,
  start: string,
): SharedAutomaton {
  const alphabet = alphabetOf(transitions);
  const { states, symbols } = alphabet;
  swarm.input(
    `${name}.table`,
    states.flatMap((state) =>
      symbols.flatMap((symbol) => oneHot(transitions[state][symbol], states, 'state')),
    ),
  );
  swarm.input(`${name}.state`, oneHot(start, states, 'state'));
  return {
    step(symbol) {
      swarm.input(`${name}.symbol`, oneHot(symbol, symbols, 'symbol'));
      lookUp(swarm, name, alphabet, `${name}.symbol`, [[`${name}.state`, states.length]]);
      swarm.forget(`${name}.symbol`);
    },
    reveal: () => decode(swarm.reveal(`${name}.state`), states),
  };
}

/**
 * Shares a Turing machine on a circular tape, with its head on the first cell. The head stays and the
 * tape turns under it, so every step touches every cell alike, whatever the machine does.
 */
export function shareMachine(
  swarm: Swarm,
  name: string,
  rules: Transitions<Rule>,
  start: string,
  tape: readonly string[],
): SharedMachine {
  const alphabet = alphabetOf(rules);
  const { states, symbols } = alphabet;
  const cells = requireNumber(tape.length, 'the length of the tape', { min: 1, max: MAX_CELLS });
  const [tapeName, written, moved] = ['tape', 'written', 'moved'].map((part) => `${name}.${part}`);
  const rowOf = ({ next, write, move }: Rule): bigint[] => [
    ...oneHot(next, states, 'state'),
    ...oneHot(write, symbols, 'symbol'),
    ...oneHot(move, MOVES, 'move'),
  ];
  swarm.input(
    `${name}.table`,
    states.flatMap((state) => symbols.flatMap((symbol) => rowOf(rules[state][symbol]))),
  );
  swarm.input(`${name}.state`, oneHot(start, states, 'state'));
  swarm.input(
    tapeName,
    tape.flatMap((symbol) => oneHot(symbol, symbols, 'symbol')),
  );
  const turned = upTo(cells).flatMap((cell) =>
    upTo(symbols.length).map((symbol) =>
      upTo(MOVES.length).map((move): Product => {
        const source = (cell + move - 1 + cells) % cells;
        return [moved, move, source === 0 ? written : tapeName, source * symbols.length + symbol];
      }),
    ),
  );
  return {
    step() {
      lookUp(swarm, name, alphabet, tapeName, [
        [`${name}.state`, states.length],
        [written, symbols.length],
        [moved, MOVES.length],
      ]);
      swarm.sumProducts([{ into: tapeName, sums: turned }]);
      for (const part of [written, moved]) swarm.forget(part);
    },
    reveal: () => ({
      state: decode(swarm.reveal(`${name}.state`), states),
      tape: inPieces(swarm.reveal(tapeName), symbols.length).map((cell) => decode(cell, symbols)),
    }),
  };
}
