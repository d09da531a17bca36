/** Keeps the log loss finite: at most 13.8 nats. */
const LEAST_PROBABILITY = 1e-6;

export type LossFunction = (output: number, truth: number) => number;

export const LOSSES = {
  squared: (output, truth) => (output - truth) * (output - truth),
  hamming: (output, truth) => Number(output >= 0.5 !== truth >= 0.5),
  log: (output, truth) => {
    const probability = Math.min(1 - LEAST_PROBABILITY, Math.max(LEAST_PROBABILITY, output));
    return -truth * Math.log(probability) - (1 - truth) * Math.log(1 - probability);
  },
} satisfies Record<string, LossFunction>;

export type Loss = keyof typeof LOSSES;
