/** The expert on which `ticket`, in [0, 1), falls. */
export function draw(weights: Float64Array, ticket: number): number {
  let drawn = 0;
  for (let at = 0; at < weights.length && ticket >= 0; at++) {
    if (weights[at] === 0) continue;
    drawn = at;
    ticket -= weights[at];
  }
  return drawn;
}

/** Summed as offsets from one output, so that equal outputs give exactly that value. */
export function weightedMean(weights: Float64Array, outputs: Float64Array): number {
  const origin = outputs[draw(weights, 0.5)];
  let offset = 0;
  for (let at = 0; at < weights.length; at++)
    if (weights[at] > 0) offset += weights[at] * (outputs[at] - origin);
  return origin + offset;
}
