import { InputError, quote, requireNumber } from '@motewise/core';
import type { Graph } from '@motewise/graph';
import type { Antenna, DiscoverySchedule, Rotation } from './schedule.js';

export interface Mounted extends Antenna {
  readonly turning: Rotation;
}

const COUNT = { integer: true, min: 1 };

function validateRotation(rotation: Rotation, item: string): void {
  if (rotation.kind === 'delay') requireNumber(rotation.delay, `delay of ${item}`, COUNT);
  else if (rotation.kind === 'sequence') {
    requireNumber(rotation.sectors?.length, `length of ${item}`, COUNT);
    for (const sector of rotation.sectors) requireNumber(sector, item, { integer: true, min: 0 });
  } else if (rotation.kind === 'coin' || rotation.kind === 'mixed-coin') {
    requireNumber(rotation.mostSectors, `mostSectors of ${item}`, COUNT);
    if (rotation.kind === 'mixed-coin')
      requireNumber(rotation.repeats, `repeats of ${item}`, COUNT);
  } else throw new InputError('is of no known kind', { item });
}

/** Each node's antenna with its rotation, in the order of `graph.ids`, from a schedule of any origin. */
export function mount(
  { ids }: Graph,
  { antennas, rotations, stepBound }: DiscoverySchedule,
): Mounted[] {
  requireNumber(stepBound, 'stepBound', { min: 0 });
  rotations.forEach((rotation, at) => validateRotation(rotation, `rotation ${at}`));
  const byId = new Map(antennas.map((antenna) => [antenna.id, antenna]));
  return ids.map((id) => {
    const item = `node ${quote(id)}`;
    const antenna = byId.get(id);
    if (!antenna || !rotations[antenna.rotation])
      throw new InputError('has no antenna or no rotation', { item });
    requireNumber(antenna.sectors, `sectors of ${item}`, { ...COUNT, max: 360 });
    requireNumber(antenna.beamWidthDeg, `beam width of ${item}`, { above: 0, max: 360 });
    return { ...antenna, turning: rotations[antenna.rotation] };
  });
}
