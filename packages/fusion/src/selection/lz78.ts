import type { Joint } from './joint.js';

/** The complete phrases of Ziv and Lempel's incremental parsing. The series has no gaps. */
export function countPhrases({ symbols }: Joint): number {
  // The trie is a hash table from a phrase and a symbol to the longer phrase. Phrase 0 is empty.
  const shift = Math.clz32(symbols.length + 1) - 1;
  const lastSlot = -1 >>> shift;
  const table = new Int32Array(lastSlot + 1);
  const parents = new Int32Array(symbols.length + 1);
  const lastSymbols = new Int32Array(symbols.length + 1);
  let count = 0;
  let phrase = 0;
  for (let at = 0; at < symbols.length; at++) {
    const symbol = symbols[at];
    let slot = Math.imul(Math.imul(phrase, 0x85ebca6b) ^ symbol, 0x9e3779b1) >>> shift;
    while (
      table[slot] !== 0 &&
      (parents[table[slot]] !== phrase || lastSymbols[table[slot]] !== symbol)
    ) {
      slot = (slot + 1) & lastSlot;
    }
    if (table[slot] !== 0) {
      phrase = table[slot];
      continue;
    }
    table[slot] = ++count;
    parents[count] = phrase;
    lastSymbols[count] = symbol;
    phrase = 0;
  }
  return count;
}

/** Estimates the entropy rate in bits a round, from above: fair bits give 1.15 at 100,000 rounds. */
export function lz78Bits(joint: Joint): number {
  const count = countPhrases(joint);
  return count === 0 ? 0 : (count * Math.log2(count)) / joint.symbols.length;
}
