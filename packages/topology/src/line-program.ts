import type { Edge, Model } from './model.js';

/** Quicker than `Math.min`, which must look out for NaN and negative zero. */
const lesser = (a: number, b: number): number => (b < a ? b : a);

/**
 * The least interference on a line, by dynamic programming over links that do not cross (Lou, Tan,
 * Wang and Lau, section 3), in O(nodes × span²). Nodes are named by their place on the line.
 * Tables hold the entry for places `a` and `b` at `a * width + |b - a|`.
 */
export class LineProgram {
  private readonly width: number;
  /** What a node pays to reach so many places to its left, and to its right. */
  private readonly leftCost: Float64Array;
  private readonly rightCost: Float64Array;
  /** What the nodes strictly between two linked ones pay at least. */
  private readonly arch: Float64Array;
  /** By its last node and first: a row of arches whose last node has a longer link that pays for it. */
  private readonly rowToHub: Float64Array;
  /** By the two ends of its last arch: the row being built, without what its last node pays. */
  private readonly row: Float64Array;
  /** By last node: the row being built, with what that node pays. */
  private readonly closed: Float64Array;
  private readonly farther: Float64Array;

  constructor(
    model: Model,
    private readonly order: readonly number[],
    private readonly span: number,
  ) {
    const width = (this.width = span + 1);
    const table = (): Float64Array => new Float64Array(order.length * width).fill(Infinity);
    [this.leftCost, this.rightCost, this.arch, this.rowToHub, this.row] = [0, 1, 2, 3, 4].map(
      table,
    );
    this.closed = new Float64Array(order.length);
    this.farther = new Float64Array(width + 1);
    order.forEach((node, place) => {
      const left = order.slice(Math.max(0, place - span), place).reverse();
      const right = order.slice(place + 1, place + width);
      [left, right].forEach((side, at) => {
        const settings = side.map((other) => model.setting(node, other));
        const costs = model.costs(
          node,
          settings.filter((setting) => setting < Infinity),
        );
        (at === 0 ? this.leftCost : this.rightCost).set(costs, place * width + 1);
      });
    });
  }

  /** The best tree whose links span at most `span` places. Its total is Infinity if there is none. */
  solve(): { total: number; edges: Edge[] } {
    const { width, order } = this;
    const last = order.length - 1;
    for (let start = last; start >= 0; start--) {
      const end = Math.min(last, start + this.span);
      this.rowToHub[start * width] = 0;
      this.buildRow(start, end, false);
      this.buildRow(start, end, true);
    }
    this.buildRow(0, last, true);
    const total = this.closed[last];
    if (total === Infinity) return { total, edges: [] };

    const arches = this.traceRow(0, last, true);
    for (const [start, end] of arches) {
      this.buildRow(start, end, false);
      const split = this.bestSplit(start, end);
      for (const link of this.traceRow(start, split, true)) arches.push(link);
      this.buildRow(split + 1, end, true);
      for (const link of this.traceRow(split + 1, end, false)) arches.push(link);
    }
    return { total, edges: arches.map(([a, b]) => [order[a], order[b]]) };
  }

  /** Under an arch, one row hangs from each end. This is the last node of the left one. */
  private bestSplit(start: number, end: number): number {
    let [best, least] = [start, Infinity];
    for (let split = start; split < end; split++) {
      const cost = this.closed[split] + this.rowToHub[end * this.width + end - split - 1];
      if (cost >= least) continue;
      best = split;
      least = cost;
    }
    this.arch[start * this.width + end - start] = least;
    return best;
  }

  /** Fills `row` and `closed` from `start` on. A row whose start does not pay also finds its arches. */
  private buildRow(start: number, end: number, startPays: boolean): void {
    const { width, span, row, closed, farther, leftCost, rightCost, arch } = this;
    closed[start] = 0;
    for (let node = start + 1; node <= end; node++) {
      const base = node * width;
      const back = Math.min(span, node - start);
      if (back === node - start) {
        if (!startPays) this.bestSplit(start, node);
        const first = start * width + back;
        const isInRange = rightCost[first] < Infinity;
        row[base + back] = isInRange ? arch[first] + (startPays ? rightCost[first] : 0) : Infinity;
      }
      // A node pays for the longer of its two arches; both costs rise, so one pass finds each switch.
      farther[back + 1] = Infinity;
      let unpaid = Infinity;
      for (let left = back; left >= 1; left--) {
        if (leftCost[base + left] === Infinity) row[base + left] = Infinity;
        unpaid = lesser(unpaid, row[base + left]);
        farther[left] = lesser(farther[left + 1], row[base + left] + leftCost[base + left]);
      }
      if (startPays && back === node - start) this.rowToHub[base + back] = unpaid;
      closed[node] = farther[1];
      let nearer = Infinity;
      for (let right = 1, left = 1; right <= span && node + right <= end; right++) {
        const cost = rightCost[base + right];
        for (; left <= back && leftCost[base + left] <= cost; left++) {
          nearer = lesser(nearer, row[base + left]);
        }
        row[base + right * (width + 1)] = arch[base + right] + lesser(nearer + cost, farther[left]);
      }
    }
  }

  /** The arches of the row last built, up to `end`. */
  private traceRow(start: number, end: number, endPays: boolean): Edge[] {
    const { width, row, leftCost, rightCost } = this;
    const arches: Edge[] = [];
    for (let node = end, onward = 0; node > start;) {
      const base = node * width;
      const pays = endPays || node < end;
      const cost = (left: number): number =>
        row[base + left] + (pays ? Math.max(onward, leftCost[base + left]) : 0);
      let best = 1;
      for (let left = 2; left <= Math.min(this.span, node - start); left++) {
        if (cost(left) < cost(best)) best = left;
      }
      arches.push([node - best, node]);
      node -= best;
      onward = rightCost[node * width + best];
    }
    return arches;
  }
}
