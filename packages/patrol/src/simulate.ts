import { createRandom, requireNumber, type Progress } from '@motewise/core';
import { createDevices, type DeviceMessage, type Report, type Sample } from './device.js';
import { readOptions } from './input.js';
import { defineProtocol, type Measures, type ProtocolName } from './protocols.js';
import { isWithin, sideOf, wander, type Place, type Terrain } from './terrain.js';

/** Pairs of a device and a sensor, summed over the steps: some seconds of work. */
const DEFAULT_WORK = 200_000_000;
/** A device's own step costs about as much as looking at this many sensors. */
const DEVICE_WORK = 30;

export interface PatrolOptions extends Terrain {
  /** How many there are, sprinkled at random; or where each starts. They wander unless the protocol is for fixed ones. */
  readonly sensors: number | readonly Place[];
  /** What a sensor reads. Default: its number. */
  readonly read?: (sensor: number, step: number) => number;
  /** The run ends after this many reports, by default 20, or after `maxSteps`. */
  readonly periods?: number;
  readonly maxSteps?: number;
  readonly seed?: number;
  readonly onStep?: (step: number, devices: readonly Place[], sensors: readonly Place[]) => void;
  readonly onProgress?: (progress: Progress) => void;
}

export interface Patrol {
  /** The two times are null if no period ended. */
  readonly measured: Omit<Measures, 'latency' | 'gatheringPeriod'> &
    Record<'latency' | 'gatheringPeriod', number | null>;
  readonly bounds: Measures;
  /** Those that reached every device. */
  readonly reports: Report[];
  readonly steps: number;
}

export function simulatePatrol(name: ProtocolName, options: PatrolOptions): Patrol {
  options = readOptions(options);
  const {
    sensors: given,
    sensingRange,
    range,
    periods = 20,
    read = (sensor) => sensor,
    seed,
    onStep,
    onProgress,
  } = options;
  const count = typeof given === 'number' ? given : given.length;
  const { sensorsMove, bounds } = defineProtocol(name, options, count);
  const { maxSteps = Math.ceil(DEFAULT_WORK / bounds.devices / (count + DEVICE_WORK)) } = options;
  requireNumber(periods, 'periods', { integer: true, min: 1, max: 100_000 });
  requireNumber(maxSteps, 'maxSteps', { integer: true, min: 1 });
  const [side, random, devices] = [
    sideOf(options),
    createRandom(seed),
    createDevices(name, options, count, seed),
  ];
  const onTerrain = (value: number, sensor: number): number =>
    requireNumber(value, `sensor ${sensor}: place`, { integer: true, min: 0, max: side });
  let sensors: Place[] = Array.from({ length: count }, (_, at) =>
    typeof given === 'number'
      ? { x: random.int(side + 1), y: random.int(side + 1) }
      : { x: onTerrain(given[at].x, at), y: onTerrain(given[at].y, at) },
  );
  const [reports, heardBy] = [[] as Report[], new Map<Report, number>()];
  let inboxes = devices.map((): DeviceMessage[] => []);
  let [step, latency, messages, distance] = [0, 0, 0, 0];

  for (; step < maxSteps && reports.length < periods; step++) {
    const [before, places] = [sensors, devices.map(({ position }) => position)];
    onStep?.(step, places, before);
    if (sensorsMove) sensors = before.map((place) => wander(place, side, random));
    const next = devices.map((): DeviceMessage[] => []);
    for (const [number, device] of devices.entries()) {
      const samples: Sample[] = [];
      // Devices and sensors move in turn, so a device that stands still sees them before and after.
      for (let sensor = 0; sensor < count; sensor++) {
        if (
          !isWithin(places[number], before[sensor], sensingRange) &&
          !isWithin(places[number], sensors[sensor], sensingRange)
        )
          continue;
        samples.push({ sensor, step, value: requireNumber(read(sensor, step), 'a reading') });
      }
      const done = device.step(samples, inboxes[number]);
      for (const message of done.messages) {
        for (const to of message.to)
          if (isWithin(places[number], places[to], range)) next[to].push(message);
      }
      for (const report of done.reports) {
        if (heardBy.set(report, (heardBy.get(report) ?? 0) + 1).get(report) !== devices.length)
          continue;
        heardBy.delete(report);
        latency = Math.max(latency, step - report.end);
        reports.push(report);
        onProgress?.({ stage: name, fraction: reports.length / periods });
      }
      messages = Math.max(messages, done.messages.length);
      distance = Math.max(
        distance,
        Math.abs(device.position.x - places[number].x) +
          Math.abs(device.position.y - places[number].y),
      );
    }
    inboxes = next;
  }
  const last = reports.at(-1);
  const times = last
    ? { latency, gatheringPeriod: (last.end + 1) / reports.length }
    : { latency: null, gatheringPeriod: null };
  return {
    measured: { devices: devices.length, ...times, messages, distance },
    bounds,
    reports,
    steps: step,
  };
}
