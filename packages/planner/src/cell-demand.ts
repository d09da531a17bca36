/** Links are planned as if they needed this many times the retries that were measured. */
const RETRY_HEADROOM = 1.05;

/**
 * The cells a frame, as a real number, that a link needs for `packets` a frame. Retries are pooled:
 * a packet that finds no cell waits for the next frame. With this many, the backlog exceeds one
 * frame's packets with a chance under exp(−margin), by Kingman's bound for a queue that is served
 * binomially. That is about `packets / success` for a busy link, and `margin / −ln(loss)` for a leaf.
 */
export function cellDemand(packets: number, success: number, margin: number): number {
  if (success === 1 || packets === 0) return packets;
  const loss = 1 - 1 / (1 + RETRY_HEADROOM * (1 / success - 1));
  const demand = margin / -Math.log(loss + (1 - loss) * Math.exp(-margin / packets));
  // However rare a loss is, a link without a spare cell never catches up after it.
  return Math.max(demand, packets + 1e-6);
}
