import { quantile } from './quantile.js';
import type { Survey } from './survey.js';

/** Normal errors, mixed with outliers that are spread evenly on either side. */
export interface Noise {
  readonly sigma: number;
  /** The shares of readings that put a pair much too far apart, and much too near. */
  readonly longShare: number;
  readonly shortShare: number;
  /** How far outliers spread. */
  readonly span: number;
  /** The readings left to judge `sigma` by, once the unknowns are paid for. */
  readonly redundancy: number;
}

/** How readings follow from distances. */
export interface Model {
  readonly offsetM: number;
  readonly referenceRssiDbm: number;
  readonly exponent: number;
  /** The standard deviation of the nodes' gains. */
  readonly gainSpreadDb: number;
  /** For ranges, then for RSSIs, so that `isRssi` indexes it. */
  readonly noise: readonly [Noise, Noise];
}

/** What is believed before the data: an indoor 2.4 GHz radio, and ranging with little offset. */
export const PRIOR = {
  offsetScaleM: 0.1,
  referenceRssiDbm: -45,
  referenceSigmaDb: 15,
  exponent: 3,
  exponentSigma: 0.5,
  /** For ranges in meters, then for RSSIs in dB. */
  sigma: [0.1, 6],
} as const;

/** A rival that fits worse by less than this, in nats, has odds above 1 in 100. */
export const DECISIVE = Math.log(100);

/** Keeps the path loss finite within about a wavelength. */
export const NEAR_FIELD_M2 = 0.125 ** 2;
export const DB_PER_NEPER = 10 / Math.LN10;

export function rangesOf({ values, isRssi }: Survey): Float64Array {
  return values.filter((_, edge) => !isRssi[edge]);
}

export function initialModel(survey: Survey, offsetM = 0): Model {
  const shares = { longShare: 0.05, shortShare: 0.01, redundancy: 0 };
  const span = Math.max(quantile(rangesOf(survey), 0.5) - offsetM || 0, 1e-3);
  return {
    offsetM,
    referenceRssiDbm: PRIOR.referenceRssiDbm,
    exponent: PRIOR.exponent,
    gainSpreadDb: 0,
    noise: [
      { ...shares, sigma: span / 50, span },
      { ...shares, sigma: PRIOR.sigma[1], span: 60 },
    ],
  };
}

/** A reading's error at a squared distance: positive where it puts the pair too far apart. */
export function residual(model: Model, isRssi: number, value: number, squareM2: number): number {
  if (!isRssi) return value - model.offsetM - Math.sqrt(squareM2);
  const lossDb = 0.5 * model.exponent * DB_PER_NEPER * Math.log(squareM2 + NEAR_FIELD_M2);
  return model.referenceRssiDbm - lossDb - value;
}

/** How fast the residual falls as a node moves, for each meter of its offset from the other. */
export function slope(model: Model, isRssi: number, squareM2: number): number {
  if (isRssi) return (model.exponent * DB_PER_NEPER) / (squareM2 + NEAR_FIELD_M2);
  return 1 / Math.sqrt(squareM2 + 1e-18);
}

/** The distance that a reading stands for. */
export function lengthM(model: Model, isRssi: number, value: number): number {
  if (!isRssi) return Math.max(value - model.offsetM, 0);
  return Math.exp((model.referenceRssiDbm - value) / (model.exponent * DB_PER_NEPER));
}

export function withNoise(model: Model, change: (noise: Noise, kind: number) => object): Model {
  const [ranges, rssis] = model.noise.map((noise, kind) => ({ ...noise, ...change(noise, kind) }));
  return { ...model, noise: [ranges, rssis] };
}

/** The prior's cost in nats. The offset's is Cauchy: it holds noise near 0, yet allows 150 m. */
export function priorCost({ offsetM, referenceRssiDbm, exponent }: Model): number {
  return (
    Math.log1p((offsetM / PRIOR.offsetScaleM) ** 2) +
    0.5 * ((referenceRssiDbm - PRIOR.referenceRssiDbm) / PRIOR.referenceSigmaDb) ** 2 +
    0.5 * ((exponent - PRIOR.exponent) / PRIOR.exponentSigma) ** 2
  );
}

/** The prior's curvature and pull on the offset, the reference RSSI and the exponent. */
export function priorTerms(model: Model): { stiffness: number[]; pull: number[] } {
  const stiffness = [
    2 / (PRIOR.offsetScaleM ** 2 + model.offsetM ** 2),
    PRIOR.referenceSigmaDb ** -2,
    PRIOR.exponentSigma ** -2,
  ];
  const shortfall = [
    -model.offsetM,
    PRIOR.referenceRssiDbm - model.referenceRssiDbm,
    PRIOR.exponent - model.exponent,
  ];
  return { stiffness, pull: shortfall.map((amount, at) => amount * stiffness[at]) };
}
