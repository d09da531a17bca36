import { InputError, quote } from '@motewise/core';
import { indexIds } from '@motewise/graph';
import { median } from '../median.js';
import { MAX_MEMBERS, RULES, type Synthesized } from './synthesize.js';

const [MEAN, MEDIAN, MAX] = [0, 1, 2];

/** The real sensors, then the synthesized ones, packed for evaluation. */
export class Experts {
  readonly count: number;
  private readonly rules: Uint8Array;
  private readonly starts: Int32Array;
  private readonly members: Int32Array;
  private readonly present: Float64Array;

  constructor(
    private readonly sensors: readonly string[],
    synthesized: readonly Synthesized[],
  ) {
    const indexOf = indexIds(sensors);
    const members: number[] = [];
    this.count = sensors.length + synthesized.length;
    this.rules = new Uint8Array(synthesized.length);
    this.starts = new Int32Array(synthesized.length + 1);
    let largest = 0;
    for (const [at, expert] of synthesized.entries()) {
      const place = { item: `synthesized sensor ${at}` };
      if (!RULES.includes(expert?.rule))
        throw new InputError(`the rule must be one of ${RULES.join(', ')}`, place);
      if (!Array.isArray(expert.sensors) || expert.sensors.length === 0)
        throw new InputError('must list its sensors', place);
      for (const id of expert.sensors as string[]) {
        const member = indexOf.get(id);
        if (member === undefined)
          throw new InputError(`unknown sensor ${quote(String(id))}`, place);
        if (members.push(member) > MAX_MEMBERS)
          throw new InputError(`passes the limit of ${MAX_MEMBERS} members in all`, place);
      }
      this.rules[at] = RULES.indexOf(expert.rule);
      this.starts[at + 1] = members.length;
      largest = Math.max(largest, expert.sensors.length);
    }
    this.members = Int32Array.from(members);
    this.present = new Float64Array(largest);
  }

  /** Fills `outputs` with what each expert says, or `NaN` where it is silent. */
  evaluate(readings: Float64Array, outputs: Float64Array): void {
    const { rules, starts, members, present } = this;
    outputs.set(readings);
    for (let at = 0; at < rules.length; at++) {
      let count = 0;
      let sum = 0;
      for (let member = starts[at]; member < starts[at + 1]; member++) {
        const reading = readings[members[member]];
        if (Number.isNaN(reading)) continue;
        present[count++] = reading;
        sum += reading;
      }
      const isMean = rules[at] === MEAN || count === 0;
      outputs[readings.length + at] = isMean ? sum / count : this.pick(rules[at], count);
    }
  }

  /** Divides each expert's weight equally among its members. */
  sharesOf(weights: Float64Array): number[] {
    const { starts, members } = this;
    const shares = Array.from(weights.subarray(0, this.sensors.length));
    for (let at = 0; at < this.rules.length; at++) {
      const share = weights[shares.length + at] / (starts[at + 1] - starts[at]);
      for (let member = starts[at]; member < starts[at + 1]; member++)
        shares[members[member]] += share;
    }
    return shares;
  }

  private pick(rule: number, count: number): number {
    const { present } = this;
    if (rule === MEDIAN) return median(present, count);
    let extreme = present[0];
    for (let at = 1; at < count; at++) {
      extreme = rule === MAX ? Math.max(extreme, present[at]) : Math.min(extreme, present[at]);
    }
    return extreme;
  }
}
