/** Many lists of priced items: list `i` runs from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
  readonly costs: Float64Array;
}

export class ListBuilder {
  size = 0;
  private readonly starts = [0];
  private items = new Int32Array(1024);
  private costs = new Float64Array(1024);

  add(item: number, cost: number): void {
    if (this.size === this.items.length) {
      const { items, costs } = this;
      this.items = new Int32Array(2 * this.size);
      this.costs = new Float64Array(2 * this.size);
      this.items.set(items);
      this.costs.set(costs);
    }
    this.items[this.size] = item;
    this.costs[this.size++] = cost;
  }

  endList(): void {
    this.starts.push(this.size);
  }

  finish(): Lists {
    const { size, starts, items, costs } = this;
    return {
      starts: Int32Array.from(starts),
      items: items.subarray(0, size),
      costs: costs.subarray(0, size),
    };
  }
}

/** For each of `count` items, the lists that hold it. */
export function transpose(lists: Lists, count: number): Lists {
  const size = lists.items.length;
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < size; at++) starts[lists.items[at] + 1]++;
  for (let item = 0; item < count; item++) starts[item + 1] += starts[item];
  const [items, costs, next] = [new Int32Array(size), new Float64Array(size), starts.slice()];
  for (let list = 0; list + 1 < lists.starts.length; list++) {
    for (let at = lists.starts[list]; at < lists.starts[list + 1]; at++) {
      const slot = next[lists.items[at]]++;
      items[slot] = list;
      costs[slot] = lists.costs[at];
    }
  }
  return { starts, items, costs };
}
