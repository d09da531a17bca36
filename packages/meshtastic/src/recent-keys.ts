/** Remembers at least the last `count` keys, and at most twice as many. */
export class RecentKeys {
  private newer = new Set<string>();
  private older = new Set<string>();

  constructor(private readonly count: number) {}

  /** False if it has the key already. */
  add(key: string): boolean {
    if (this.newer.has(key) || this.older.has(key)) return false;
    if (this.newer.add(key).size >= this.count) [this.older, this.newer] = [this.newer, new Set()];
    return true;
  }
}
