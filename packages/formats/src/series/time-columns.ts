import { isTime } from '../table/times.js';
import { NUMERIC_TIME_NAMES, SENSOR_NAMES, TIME_NAMES } from './names.js';
import { named, type Profile } from './profile.js';

export function holdsTimes({ cells }: Profile): boolean {
  return isTime(cells[0] ?? '');
}

/** None, one, or a date and a time of day. `given` is the one that the user or a dialect names. */
export function findTimeColumns(all: readonly Profile[], given?: Profile): Profile[] {
  const clocks = all.filter(holdsTimes);
  // Beside other numbers and no clock, `reading` numbers the readings.
  const counter = named(all, SENSOR_NAMES) && all.length > 2 ? named(all, ['reading']) : undefined;
  const byName = named(all, TIME_NAMES);
  // Beside dates, `t` is a temperature and `index` numbers the rows.
  const isVague = byName && ['t', 'index'].includes(byName.name) && !holdsTimes(byName);
  const when =
    given ??
    (isVague ? undefined : byName) ??
    clocks.find(({ distinct }) => distinct > 1) ??
    clocks.at(0) ??
    byName ??
    named(all, NUMERIC_TIME_NAMES) ??
    (counter?.cells.every((cell) => /^\d+$/.test(cell)) ? counter : undefined);
  const date = clocks.find(({ cells }) => !cells[0].includes(':'));
  const timeOfDay = clocks.find(({ cells }) => /^\d\d?:/.test(cells[0]));
  if (date && timeOfDay && (when === date || when === timeOfDay)) return [date, timeOfDay];
  return when ? [when] : [];
}
