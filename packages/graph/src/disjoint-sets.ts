/** Union-find with path halving. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = new Int32Array(size);
    for (let item = 0; item < size; item++) this.parents[item] = item;
  }

  find(item: number): number {
    const { parents } = this;
    while (parents[item] !== item) item = parents[item] = parents[parents[item]];
    return item;
  }

  /** Adds the set of `b` to that of `a`, which keeps its name. False if they were one already. */
  join(a: number, b: number): boolean {
    const [kept, added] = [this.find(a), this.find(b)];
    this.parents[added] = kept;
    return kept !== added;
  }

  /** The members of each set, by its name. */
  members(): Map<number, number[]> {
    const sets = new Map<number, number[]>();
    for (let item = 0; item < this.parents.length; item++) {
      const name = this.find(item);
      if (!sets.get(name)?.push(item)) sets.set(name, [item]);
    }
    return sets;
  }
}
