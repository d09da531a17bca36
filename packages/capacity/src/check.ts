import { quote, toVerdict, type Verdict } from '@motewise/core';
import { distance } from '@motewise/geometry';
import { dbmToMilliwatts, isPlaced, rssiAt } from '@motewise/radio';
import { readProblem } from './input.js';
import {
  DEFAULT_MEDIUM,
  type CapacityProblem,
  type FeasibleSet,
  type LinkSchedule,
  type Medium,
  type PoweredLink,
} from './problem.js';

const TOLERANCE_DB = 1e-6;

/** What `to` hears of `from` at 0 dBm, read straight from the medium. */
export function createListener(medium: Medium): (from: string, to: string) => number {
  const { exponent = DEFAULT_MEDIUM.exponent, referenceLossDb = DEFAULT_MEDIUM.referenceLossDb } =
    medium;
  if (medium.measured) {
    const rssis = new Map(
      medium.measured.map(({ from, to, rssiDbm }) => [JSON.stringify([from, to]), rssiDbm]),
    );
    return (from, to) => rssis.get(JSON.stringify([from, to])) ?? -Infinity;
  }
  const model = { exponent, referenceRssiDbm: -referenceLossDb, shadowingDb: 0 };
  const places = new Map(medium.nodes.filter(isPlaced).map((node) => [node.id, node]));
  return (from, to) => {
    const [sender, receiver] = [places.get(from), places.get(to)];
    return sender && receiver ? rssiAt(model, distance(sender, receiver)) : -Infinity;
  };
}

/** Every link that is not received in its slot, and every node that is used twice in one. */
export function* slotFaults(
  medium: Medium,
  links: readonly PoweredLink[],
  slots: readonly (readonly number[])[],
): Generator<string> {
  const {
    noiseDbm = DEFAULT_MEDIUM.noiseDbm,
    thresholdDb = DEFAULT_MEDIUM.thresholdDb,
    bidirectional,
  } = medium;
  const hear = createListener(medium);
  for (const [slot, places] of slots.entries()) {
    if (places.some((place) => !links[place])) yield `slot ${slot} holds an unknown link`;
    const active = places.flatMap((place) => links[place] ?? []);
    const busy = new Set<string>();
    for (const link of active) {
      const { from, to } = link;
      for (const id of [from, to]) {
        if (busy.has(id)) yield `slot ${slot} uses node ${quote(id)} twice`;
        busy.add(id);
      }
      let restMw = dbmToMilliwatts(noiseDbm);
      for (const other of active) {
        if (other === link) continue;
        const ways = [hear(other.from, to)];
        if (bidirectional)
          ways.push(hear(other.from, from), hear(other.to, to), hear(other.to, from));
        restMw += dbmToMilliwatts(other.powerDbm + Math.max(...ways));
      }
      const signalDbm =
        link.powerDbm + Math.min(hear(from, to), bidirectional ? hear(to, from) : Infinity);
      const sinrDb = signalDbm - 10 * Math.log10(restMw);
      if (sinrDb >= thresholdDb - TOLERANCE_DB) continue;
      yield `in slot ${slot}, ${quote(from)} → ${quote(to)} has an SINR of ${sinrDb.toFixed(2)} dB`;
    }
  }
}

function* answerFaults(
  problem: CapacityProblem,
  answer: FeasibleSet | LinkSchedule,
): Generator<string> {
  const { links, unusable } = answer;
  const { power = 'given', conjugate, maxPowerDbm = 0 } = problem;
  const isAsAsked = ({ from, to, powerDbm }: PoweredLink, at: number): boolean => {
    const asked = problem.links[at];
    const isPowerRight =
      power === 'given' && !conjugate
        ? powerDbm === (asked.powerDbm ?? maxPowerDbm)
        : powerDbm <= maxPowerDbm;
    return from === asked.from && to === asked.to && isPowerRight;
  };
  if (links.length !== problem.links.length || !links.every(isAsAsked)) {
    yield 'the links or their powers are not those of the problem';
  }
  yield* slotFaults(problem, links, 'slots' in answer ? answer.slots : [answer.chosen]);
  if (!('slots' in answer)) return;
  const served = new Set([...answer.slots.flat(), ...unusable]);
  for (const place of links.keys()) if (!served.has(place)) yield `link ${place} has no slot`;
  const failing = [
    ...slotFaults(
      problem,
      links,
      unusable.map((place) => [place]),
    ),
  ];
  if (failing.length < unusable.length) yield 'a link that is called unusable works alone';
}

/** Recomputes every SINR of a set or a schedule from the medium. */
export function checkCapacity(
  problem: CapacityProblem,
  answer: FeasibleSet | LinkSchedule,
): Verdict {
  problem = readProblem(problem);
  return toVerdict(answerFaults(problem, answer));
}
