/** Counts over this long, so that a node may send a backlog at once. */
const WINDOW_SECONDS = 10;

/** Keeps one sender from using up the gateway. */
export class RateLimit {
  private counts = new Map<unknown, number>();
  private readonly timer = setInterval(
    () => (this.counts = new Map()),
    1000 * WINDOW_SECONDS,
  ).unref();

  constructor(private readonly perSecond: number) {}

  allows(sender: unknown): boolean {
    const count = (this.counts.get(sender) ?? 0) + 1;
    this.counts.set(sender, count);
    return count <= this.perSecond * WINDOW_SECONDS;
  }

  close(): void {
    clearInterval(this.timer);
  }
}
