import { GAP } from './quantize.js';

/** Several series read as one over the product alphabet. A gap in any is a gap in the whole. */
export interface Joint {
  readonly symbols: Int32Array;
  /** Every symbol is below this. */
  readonly alphabet: number;
}

/** The joint series of no sensors. */
export function emptyJoint(length: number): Joint {
  return { symbols: new Int32Array(length), alphabet: 1 };
}

/** Above this many possible pairs, a map is cheaper than clearing a table. */
const MAX_TABLE_SIZE = 1 << 22;

/** Numbers only the pairs that occur, so the alphabet never outgrows the series. */
export function join(first: Joint, second: Joint): Joint {
  const size = first.alphabet * second.alphabet;
  const table = size <= MAX_TABLE_SIZE ? new Int32Array(size) : undefined;
  const map = new Map<number, number>();
  const symbols = new Int32Array(first.symbols.length).fill(GAP);
  let alphabet = 0;
  for (let at = 0; at < symbols.length; at++) {
    if (first.symbols[at] === GAP || second.symbols[at] === GAP) continue;
    const pair = first.symbols[at] * second.alphabet + second.symbols[at];
    if (table) table[pair] ||= ++alphabet;
    else if (!map.has(pair)) map.set(pair, ++alphabet);
    symbols[at] = (table ? table[pair] : (map.get(pair) ?? 0)) - 1;
  }
  return { symbols, alphabet };
}

/** The entropy of the symbols' frequencies, in bits a round. Gaps are skipped. */
export function empiricalBits({ symbols, alphabet }: Joint): number {
  const counts = new Int32Array(alphabet);
  let total = 0;
  for (let at = 0; at < symbols.length; at++) {
    if (symbols[at] === GAP) continue;
    counts[symbols[at]]++;
    total++;
  }
  let bits = 0;
  for (const count of counts) if (count > 0) bits += (count / total) * Math.log2(total / count);
  return bits;
}
