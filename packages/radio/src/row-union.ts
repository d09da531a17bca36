/** Rows of node indices as the non-zero words of bit sets: compact whether sparse or dense. */
export interface PackedRows {
  readonly offsets: Int32Array;
  readonly words: Int32Array;
  readonly masks: Int32Array;
}

export function packRows(starts: Int32Array, nodes: Int32Array): PackedRows {
  const offsets = new Int32Array(starts.length);
  const words = new Int32Array(nodes.length);
  const masks = new Int32Array(nodes.length);
  let size = 0;
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      if (at === starts[row] || words[size - 1] !== nodes[at] >> 5) words[size++] = nodes[at] >> 5;
      masks[size - 1] |= 1 << nodes[at];
    }
    offsets[row + 1] = size;
  }
  return { offsets, words, masks };
}

/** The union of some rows, at a cost that does not depend on the number of nodes. */
export class RowUnion {
  private readonly bits: Int32Array;
  private readonly usedWords: Int32Array;
  private usedCount = 0;

  constructor(nodeCount: number) {
    this.bits = new Int32Array((nodeCount + 31) >> 5);
    this.usedWords = new Int32Array(this.bits.length);
  }

  add({ offsets, words, masks }: PackedRows, row: number): void {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      if (this.bits[words[at]] === 0) this.usedWords[this.usedCount++] = words[at];
      this.bits[words[at]] |= masks[at];
    }
  }

  /** Moves the members but `excluded` to `into[start]` on, ascending. Returns where they end. */
  drainWithout(excluded: number, into: Int32Array, start: number): number {
    let end = start;
    for (const word of this.usedWords.subarray(0, this.usedCount).sort()) {
      for (let rest = this.bits[word]; rest !== 0; rest &= rest - 1) {
        const node = 32 * word + 31 - Math.clz32(rest & -rest);
        if (node !== excluded) into[end++] = node;
      }
      this.bits[word] = 0;
    }
    this.usedCount = 0;
    return end;
  }
}
