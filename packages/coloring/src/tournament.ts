/** The highest of a fixed number of changing scores; of equal ones, the first. */
export class Tournament {
  private readonly leaves: number;
  private readonly best: Float64Array;

  constructor(size: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, size)));
    this.best = new Float64Array(2 * this.leaves).fill(-Infinity);
  }

  add(item: number, change: number): void {
    this.set(item, this.best[this.leaves + item] + change);
  }

  set(item: number, score: number): void {
    const { best } = this;
    for (let match = this.leaves + item; match > 0 && best[match] !== score; match >>= 1) {
      best[match] = score;
      score = Math.max(score, best[match ^ 1]);
    }
  }

  winner(): number {
    const { best, leaves } = this;
    let match = 1;
    while (match < leaves) match = best[2 * match] === best[match] ? 2 * match : 2 * match + 1;
    return match - leaves;
  }
}
