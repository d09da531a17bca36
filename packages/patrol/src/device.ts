import { createRandom, type Random } from '@motewise/core';
import { defineProtocol, type Protocol, type ProtocolName } from './protocols.js';
import type { Place, Terrain } from './terrain.js';

export interface Sample {
  /** Sensors are numbered from 0. */
  readonly sensor: number;
  readonly step: number;
  readonly value: number;
}

/** The average of one sample from each sensor, all taken from `start` to `end`. */
export interface Report {
  readonly start: number;
  readonly end: number;
  readonly average: number;
  /** By sensor. */
  readonly sampleSteps: readonly number[];
}

/** One transmission, for the neighbors that it names by their number. */
export type DeviceMessage = { readonly to: readonly number[] } & (
  | { readonly kind: 'samples'; readonly wave: number; readonly samples: readonly Sample[] }
  | { readonly kind: 'report'; readonly report: Report }
);

export interface DeviceStep {
  readonly messages: DeviceMessage[];
  readonly reports: Report[];
}

interface Wave {
  readonly samples: Map<number, Sample>;
  arrivals: number;
}

/**
 * One device, without I/O. Its samples go toward the central device in waves: one for each period, or
 * each step where periods are left to chance. That one averages them, and the result spreads back.
 */
class PatrolDevice {
  position: Place;
  private time = 0;
  private lead: Place;
  private readonly parent: number | undefined;
  private readonly children: number[];
  private readonly waves = new Map<number, Wave>();
  private nextWave = 0;
  /** At the center: the period so far. */
  private gathered = new Map<number, Sample>();
  private periodStart = 0;

  constructor(
    private readonly number: number,
    private readonly protocol: Protocol,
    private readonly setting: {
      readonly range: number;
      readonly sensors: number;
      readonly random: Random;
    },
  ) {
    const { columns } = protocol;
    this.parent = parentOf(number, protocol);
    const around = new Set([number - 1, number + 1, number - columns, number + columns]);
    this.children = [...around].filter(
      (other) =>
        other >= 0 && other < protocol.bounds.devices && parentOf(other, protocol) === number,
    );
    this.lead = protocol.route(0, undefined, setting.random);
    this.position = this.ownPlace();
  }

  /** Takes what was sensed here and what arrived, and then moves on to the next `position`. */
  step(samples: readonly Sample[], inbox: readonly DeviceMessage[]): DeviceStep {
    const { period = 1, route } = this.protocol;
    const result: DeviceStep = { messages: [], reports: [] };
    this.merge(Math.floor(this.time / period), samples);
    for (const message of inbox) {
      if (message.kind === 'report') result.reports.push(message.report);
      else this.merge(message.wave, message.samples).arrivals++;
    }
    this.time++;
    const [wave, end] = [this.nextWave, (this.nextWave + 1) * period - 1];
    const ready = this.waves.get(wave);
    if (end < this.time && ready?.arrivals === this.children.length) {
      this.waves.delete(this.nextWave++);
      if (this.parent === undefined) result.reports.push(...this.conclude(ready, end));
      else
        result.messages.push({
          kind: 'samples',
          to: [this.parent],
          wave,
          samples: [...ready.samples.values()],
        });
    }
    if (this.children.length > 0)
      for (const report of result.reports)
        result.messages.push({ kind: 'report', to: this.children, report });
    this.lead = route(this.time, this.lead, this.setting.random);
    this.position = this.ownPlace();
    return result;
  }

  private merge(number: number, samples: readonly Sample[]): Wave {
    const wave = this.waves.get(number) ?? { samples: new Map<number, Sample>(), arrivals: 0 };
    this.waves.set(number, wave);
    for (const sample of samples) wave.samples.set(sample.sensor, sample);
    return wave;
  }

  private conclude({ samples }: Wave, end: number): Report[] {
    for (const [sensor, sample] of samples) this.gathered.set(sensor, sample);
    if (this.gathered.size < this.setting.sensors) return [];
    const all = [...this.gathered.values()].sort((a, b) => a.sensor - b.sensor);
    const average = all.reduce((sum, { value }) => sum + value, 0) / all.length;
    const report = {
      start: this.periodStart,
      end,
      average,
      sampleSteps: all.map(({ step }) => step),
    };
    [this.gathered, this.periodStart] = [new Map<number, Sample>(), end + 1];
    return [report];
  }

  private ownPlace(): Place {
    const [{ columns }, { range }] = [this.protocol, this.setting];
    return {
      x: this.lead.x + range * (this.number % columns),
      y: this.lead.y + range * Math.floor(this.number / columns),
    };
  }
}

export interface Device {
  readonly position: Place;
  step(samples: readonly Sample[], inbox: readonly DeviceMessage[]): DeviceStep;
}

/** Along its row to the central column, and then along that. */
function parentOf(device: number, { columns, rows }: Protocol): number | undefined {
  const across = Math.sign((columns >> 1) - (device % columns));
  const toward = across || columns * Math.sign((rows >> 1) - Math.floor(device / columns));
  return toward === 0 ? undefined : device + toward;
}

/** A protocol's devices, in the order of their numbers. Step them all together. */
export function createDevices(
  name: ProtocolName,
  terrain: Terrain,
  sensors: number,
  seed?: number,
): Device[] {
  const protocol = defineProtocol(name, terrain, sensors);
  const setting = { range: terrain.range, sensors, random: createRandom(seed, 1) };
  return Array.from(
    { length: protocol.bounds.devices },
    (_, number) => new PatrolDevice(number, protocol, setting),
  );
}
