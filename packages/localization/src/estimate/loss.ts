import type { Model } from './model.js';

/** Beyond this many variances the normal part of the mixture is negligible. */
const FAR_SQUARE = 50;

/**
 * The cost of a residual in nats. Without a `softness` it is the model's mixture, which ignores
 * outliers but needs a good start. With one it is Cauchy's at that many sigmas, which pulls from afar.
 */
export class Loss {
  private readonly precision = new Float64Array(2);
  /** The outliers' density over the normal's peak: too long and too short, for each kind. */
  private readonly floors = new Float64Array(4);
  private readonly ceilings = new Float64Array(4);

  constructor(
    model: Model,
    private readonly softness = 0,
  ) {
    model.noise.forEach(({ sigma, longShare, shortShare, span }, kind) => {
      const peak = (1 - longShare - shortShare) / (sigma * Math.sqrt(2 * Math.PI));
      const width = Math.max(span, 10 * sigma);
      this.precision[kind] = sigma ** -2;
      this.floors.set([longShare / width / peak, shortShare / width / peak], 2 * kind);
    });
    this.ceilings.set(this.floors.map((floor) => Math.log1p(1 / floor)));
  }

  cost(kind: number, residual: number): number {
    const square = residual * residual * this.precision[kind];
    const soft = this.softness * this.softness;
    if (soft > 0) return 0.5 * soft * Math.log(1 + square / soft);
    const side = 2 * kind + (residual < 0 ? 1 : 0);
    if (square > FAR_SQUARE) return this.ceilings[side];
    return Math.log((1 + this.floors[side]) / (Math.exp(-0.5 * square) + this.floors[side]));
  }

  /** From 0 to 1. Under the mixture, the chance that the reading is no outlier. */
  trust(kind: number, residual: number): number {
    const square = residual * residual * this.precision[kind];
    if (this.softness > 0) return 1 / (1 + square / (this.softness * this.softness));
    if (square > FAR_SQUARE) return 0;
    const normal = Math.exp(-0.5 * square);
    return normal / (normal + this.floors[2 * kind + (residual < 0 ? 1 : 0)]);
  }

  /** The reading's weight in reweighted least squares. */
  weight(kind: number, residual: number): number {
    return this.trust(kind, residual) * this.precision[kind];
  }
}
