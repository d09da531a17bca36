import { createRandom, InputError, requireNumber, type Random } from '@motewise/core';
import { readOptions, readTable } from '../input.js';
import { columnsOf, type SensorTable } from '../table.js';
import { empiricalBits, emptyJoint, join, type Joint } from './joint.js';
import { GAP, quantizeColumn, requireLevels } from './quantize.js';

export interface RedundancyOptions {
  /** Each series is quantized to this many levels. Default 4. */
  readonly levels?: number;
  /** The share of a sensor's entropy that the others may leave unexplained. Default 0.25. */
  readonly maxUnexplained?: number;
}

export interface RedundantSensor {
  readonly sensor: string;
  /** None of these is itself listed as redundant. Empty for a sensor that never changes. */
  readonly explainedBy: string[];
  /** The share of its entropy that they leave, from 0 to `maxUnexplained`. */
  readonly unexplained: number;
}

/** Fewer shared rounds than this show nothing. */
const MIN_ROUNDS = 30;
/** A shuffled series must leave this many bits in all, or a perfect match could be luck. */
const MIN_EVIDENCE_BITS = 20;
const MAX_GREEDY_EXPLAINERS = 3;
/** Of rounds × sensors², as each sensor may be compared with every other. */
const MAX_COMPARISONS = 2e9;

interface Explanation {
  readonly by: number[];
  readonly joint: Joint;
  readonly unexplained: number;
}

/**
 * The conditional entropy of `target`, as a share of that of a shuffled copy. In a short record,
 * enough sensors of any kind seem to determine another; they determine the shuffled copy as well.
 */
function unexplainedShare(target: Joint, given: Joint, order: Int32Array): number {
  const isShared = (at: number): boolean => target.symbols[at] !== GAP && given.symbols[at] !== GAP;
  const { length } = order;
  const [known, actual, shuffled] = [0, 1, 2].map(() => new Int32Array(length));
  let count = 0;
  for (let at = 0; at < length; at++) {
    if (!isShared(at)) continue;
    known[count] = given.symbols[at];
    actual[count++] = target.symbols[at];
  }
  if (count < MIN_ROUNDS) return Infinity;
  for (let at = 0, filled = 0; at < length; at++)
    if (isShared(order[at])) shuffled[filled++] = target.symbols[order[at]];
  const context = { symbols: known.subarray(0, count), alphabet: given.alphabet };
  const contextBits = empiricalBits(context);
  const [left, byChance] = [actual, shuffled].map(
    (symbols) => empiricalBits(join(context, { symbols, alphabet: target.alphabet })) - contextBits,
  );
  return byChance * count < MIN_EVIDENCE_BITS ? Infinity : Math.max(0, left / byChance);
}

function shuffledRounds(length: number, random: Random): Int32Array {
  return random.shuffle(Int32Array.from({ length }, (_, at) => at));
}

/**
 * Lists the sensors whose readings follow from those of others in the same round. All of them can
 * go at once. Of two alike, the one with more readings stays, or else the earlier one.
 */
export function findRedundantSensors(
  table: SensorTable,
  options: RedundancyOptions = {},
): RedundantSensor[] {
  table = readTable(table);
  options = readOptions(options);
  const alphabet = requireLevels(options.levels);
  const limit = requireNumber(options.maxUnexplained ?? 0.25, 'maxUnexplained', { min: 0, max: 1 });
  if (table.rounds.length * table.sensors.length ** 2 > MAX_COMPARISONS) {
    throw new InputError(
      `to find redundant sensors, rounds × sensors² must be at most ${MAX_COMPARISONS}`,
    );
  }
  const series = columnsOf(table).map((column) => ({
    symbols: quantizeColumn(column, alphabet),
    alphabet,
  }));
  const counts = series.map(({ symbols }) => symbols.filter((symbol) => symbol !== GAP).length);
  const order = shuffledRounds(table.rounds.length, createRandom());
  const nothing: Explanation = { by: [], joint: emptyJoint(order.length), unexplained: Infinity };
  const kept: number[] = [];
  let allKept = nothing.joint;

  function explain(target: Joint): Explanation {
    if (empiricalBits(target) === 0) return { ...nothing, unexplained: 0 };
    let best = nothing;
    for (let size = 0; size < MAX_GREEDY_EXPLAINERS && best.by.length === size; size++) {
      const base = best;
      for (const other of kept.filter((sensor) => !base.by.includes(sensor))) {
        const joint = join(base.joint, series[other]);
        const unexplained = unexplainedShare(target, joint, order);
        if (unexplained < best.unexplained) best = { by: [...base.by, other], joint, unexplained };
      }
      if (best.unexplained <= limit) return best;
    }
    // No one input of a parity says anything about it, so the greedy search can miss them.
    return {
      by: [...kept],
      joint: allKept,
      unexplained: kept.length > 0 ? unexplainedShare(target, allKept, order) : Infinity,
    };
  }

  const found: RedundantSensor[][] = series.map(() => []);
  for (const sensor of [...series.keys()].sort((a, b) => counts[b] - counts[a])) {
    if (counts[sensor] < MIN_ROUNDS) break;
    const { by, unexplained } = explain(series[sensor]);
    if (unexplained <= limit) {
      const explainedBy = by.sort((a, b) => a - b).map((at) => table.sensors[at]);
      found[sensor].push({ sensor: table.sensors[sensor], explainedBy, unexplained });
    } else {
      kept.push(sensor);
      allKept = join(allKept, series[sensor]);
    }
  }
  return found.flat();
}
