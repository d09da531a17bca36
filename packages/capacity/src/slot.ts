import { BEARABLE, type Affectance } from './affectance.js';

/** Links that send at once, and the affectance on each. */
export class Slot {
  readonly members: number[] = [];
  readonly loads: number[] = [];

  constructor(private readonly matrix: Affectance) {}

  /** Whether all are still received once `link`, which is no member, joins. */
  fits(link: number): boolean {
    const { members, loads } = this;
    const { size, values } = this.matrix;
    for (let at = 0; at < members.length; at++) {
      if (loads[at] + values[link * size + members[at]] > BEARABLE) return false;
    }
    let load = 0;
    for (let at = 0; at < members.length && load <= BEARABLE; at++)
      load += values[members[at] * size + link];
    return load <= BEARABLE;
  }

  add(link: number): void {
    const { members, loads } = this;
    const { size, values } = this.matrix;
    let load = 0;
    for (let at = 0; at < members.length; at++) {
      loads[at] += values[link * size + members[at]];
      load += values[members[at] * size + link];
    }
    members.push(link);
    loads.push(load);
  }

  remove(link: number): void {
    const { members, loads } = this;
    const { size, values } = this.matrix;
    const place = members.indexOf(link);
    members.splice(place, 1);
    loads.splice(place, 1);
    for (let at = 0; at < members.length; at++) loads[at] -= values[link * size + members[at]];
  }
}

/** Takes each of the distinct links in turn, if it fits. */
export function fillSlot(matrix: Affectance, order: Iterable<number>): Slot {
  const slot = new Slot(matrix);
  for (const link of order) if (slot.fits(link)) slot.add(link);
  return slot;
}
