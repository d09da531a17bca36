/** Remembers a subtree's best weight for each pattern of blocked nodes on its border. */
export class SubtreeMemo {
  private readonly key: Int32Array;
  /** An open-addressed table, in which NaN marks a vacant slot. */
  private keys = new Int32Array(0);
  private values = new Float64Array(0);
  private size = 0;

  constructor(readonly border: Int32Array) {
    this.key = new Int32Array((border.length + 31) >> 5);
    this.resize(4);
  }

  /** The weight stored for the present pattern, or NaN. `store` then completes the entry. */
  recall(blockers: Int32Array): number {
    const { border, key } = this;
    for (let word = 0, at = 0; word < key.length; word++) {
      let bits = 0;
      for (const end = Math.min(border.length, at + 32); at < end; at++) {
        bits = (bits << 1) | (-blockers[border[at]] >>> 31);
      }
      key[word] = bits;
    }
    return this.values[this.slotOf(key, 0)];
  }

  /** Stores the weight for the pattern last recalled, and returns how many bytes that added. */
  store(weight: number): number {
    this.put(this.key, 0, weight);
    const slots = this.values.length;
    if (++this.size < 0.75 * slots) return 0;
    this.resize(2 * slots);
    return slots * (8 + this.key.byteLength);
  }

  private resize(slots: number): void {
    const { keys, values } = this;
    this.keys = new Int32Array(slots * this.key.length);
    this.values = new Float64Array(slots).fill(NaN);
    for (let slot = 0; slot < values.length; slot++) {
      if (!Number.isNaN(values[slot])) this.put(keys, slot * this.key.length, values[slot]);
    }
  }

  private put(source: Int32Array, start: number, weight: number): void {
    const words = this.key.length;
    const slot = this.slotOf(source, start);
    for (let word = 0; word < words; word++) this.keys[slot * words + word] = source[start + word];
    this.values[slot] = weight;
  }

  /** The slot that holds the key at `source[start]`, or the vacant one where it belongs. */
  private slotOf(source: Int32Array, start: number): number {
    const { keys, values } = this;
    const words = this.key.length;
    let hash = 0;
    for (let word = 0; word < words; word++) {
      hash = Math.imul(hash ^ (hash >>> 15) ^ source[start + word], 0x9e3779b1);
    }
    let slot = hash >>> (Math.clz32(values.length) + 1);
    for (; !Number.isNaN(values[slot]); slot = (slot + 1) & (values.length - 1)) {
      let word = 0;
      while (word < words && keys[slot * words + word] === source[start + word]) word++;
      if (word === words) break;
    }
    return slot;
  }
}
