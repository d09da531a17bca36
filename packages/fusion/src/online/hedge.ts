/** Stands for an infinite rate, without `0 × Infinity`. */
const MAX_RATE = 1e300;
/** A term this far below the largest, in nats, is lost in a sum of doubles. */
const NEGLIGIBLE = -50;

/**
 * Exponential weights, kept as their logarithms. Without a fixed rate, this is AdaHedge (de Rooij,
 * van Erven, Grünwald and Koolen, 2014), which needs neither the horizon nor the scale of the loss.
 * That is also why it can forget: discounting the past is the same as scaling up the present.
 * A silent expert is charged the mixture's own loss, so it neither gains nor loses.
 */
export class Hedge {
  /** By expert: the mixture's expected loss less the expert's, over the rounds in which it spoke. */
  readonly regrets: Float64Array;
  /** As `weigh` left them. They sum to 1. */
  readonly weights: Float64Array;
  /** The summed mixability gaps. */
  gap = 0;
  private readonly logCount: number;
  /** The soft maximum of the regrets, where `weigh` came by it. */
  private potential = NaN;

  constructor(
    count: number,
    private readonly retention: number,
    private readonly fixedRate?: number,
  ) {
    this.regrets = new Float64Array(count);
    this.weights = new Float64Array(count);
    this.logCount = Math.log(Math.max(2, count));
  }

  private get rate(): number {
    return this.fixedRate ?? Math.min(MAX_RATE, this.logCount / this.gap);
  }

  /** Spreads the weight over the experts whose output is not `NaN`. There must be one. */
  weigh(outputs: Float64Array): Float64Array {
    const { regrets, weights, rate } = this;
    let lead = -Infinity;
    let speaking = 0;
    for (let at = 0; at < regrets.length; at++) {
      if (Number.isNaN(outputs[at])) continue;
      speaking++;
      if (regrets[at] > lead) lead = regrets[at];
    }
    let total = 0;
    for (let at = 0; at < regrets.length; at++) {
      const exponent = rate * (regrets[at] - lead);
      weights[at] = exponent < NEGLIGIBLE || Number.isNaN(outputs[at]) ? 0 : Math.exp(exponent);
      total += weights[at];
    }
    const scale = 1 / total;
    for (let at = 0; at < weights.length; at++) weights[at] *= scale;
    this.potential = speaking === regrets.length ? lead + Math.log(total) / rate : NaN;
    return weights;
  }

  /** Follows `weigh`. `losses` is `NaN` for the same experts as the outputs were. */
  learn(losses: Float64Array): void {
    const { regrets, weights, retention } = this;
    let expected = 0;
    for (let at = 0; at < regrets.length; at++)
      if (weights[at] > 0) expected += weights[at] * losses[at];
    const adapts = this.fixedRate === undefined;
    const before = adapts && Number.isNaN(this.potential) ? this.softMaximum() : this.potential;
    for (let at = 0; at < regrets.length; at++)
      if (!Number.isNaN(losses[at])) regrets[at] += expected - losses[at];
    if (adapts) this.gap = retention * (this.gap + Math.max(0, this.softMaximum() - before));
    if (retention < 1) for (let at = 0; at < regrets.length; at++) regrets[at] *= retention;
  }

  /** The regret against the best expert. */
  regret(): number {
    const { regrets } = this;
    let lead = -Infinity;
    for (let at = 0; at < regrets.length; at++) if (regrets[at] > lead) lead = regrets[at];
    return lead;
  }

  private softMaximum(): number {
    const { regrets, rate } = this;
    const lead = this.regret();
    let total = 0;
    for (let at = 0; at < regrets.length; at++) {
      const exponent = rate * (regrets[at] - lead);
      if (exponent > NEGLIGIBLE) total += Math.exp(exponent);
    }
    return lead + Math.log(total) / rate;
  }
}
