import type { ColumnPlace } from '../table/columns.js';
import type { Row } from '../table/table.js';
import { PLACE_NAMES, REMARK_NAME, SENSOR_NAMES } from './names.js';
import { countDistinct, named, type Profile } from './profile.js';

export interface KeySearch {
  readonly rows: readonly Row[];
  readonly time: readonly ColumnPlace[];
  /** The columns that are not the time, the value or the quantity. */
  readonly columns: readonly Profile[];
  readonly quantity?: Profile;
}

export function isIdHeading({ name, heading }: Profile): boolean {
  return (
    [...SENSOR_NAMES, ...PLACE_NAMES, 'table', 'channel', 'ch'].includes(name) ||
    /[\s_.-]id$/i.test(heading) ||
    /[a-z]I[Dd]$/.test(heading)
  );
}

/** The fewest of `tags` that tell as many series apart as all of them do. */
export function distinguishingTags(rows: readonly Row[], tags: readonly Profile[]): Profile[] {
  const count = countDistinct(rows, tags);
  // Of tags that do the same, one that every row has is kept, and then one that sounds like a name.
  const merit = (tag: Profile): number =>
    2 * Number(tag.cells.length === rows.length) +
    Number(isIdHeading(tag) && !['host', 'table'].includes(tag.name));
  let kept = [...tags];
  for (const tag of tags.toSorted((a, b) => merit(a) - merit(b))) {
    const rest = kept.filter((other) => other !== tag);
    if (countDistinct(rows, rest) === count) kept = rest;
  }
  return kept;
}

function byHeading({ rows, time, columns }: KeySearch): Profile | undefined {
  const isOfRow = (column: Profile): boolean =>
    time.length > 0 && rows.length > 1 && column.distinct === rows.length;
  const varying = columns.filter((column) => column.distinct > 1 && !isOfRow(column));
  // A heading such as `room` or `probe` may also stand over that place's readings.
  const isLabel = ({ isText, name }: Profile): boolean =>
    isText || /id$|^(?:deveui|devaddr|mac|serial)$/.test(name);
  const place = named(varying.filter(isLabel), PLACE_NAMES);
  const isRowId = (column: Profile): boolean =>
    column.name === 'id' &&
    isOfRow(column) &&
    (countDistinct(rows, time) > 1 || place !== undefined);
  const sensor = named(
    columns.filter((column) => !isRowId(column)),
    SENSOR_NAMES,
  );
  const isVague =
    sensor !== undefined && ['id', 'name'].includes(sensor.name) && sensor.distinct < 2;
  return isVague ? (place ?? sensor) : (sensor ?? place);
}

/**
 * Two rows of one moment are of two sensors. While many rows share their moment and their `key`,
 * this adds the column that tells them apart.
 */
export function completeKey(
  { rows, time, columns, quantity }: KeySearch,
  key: readonly Profile[],
): Profile[] {
  const clashesOf = (more: readonly Profile[]): number =>
    rows.length - countDistinct(rows, [...time, ...more, ...(quantity ? [quantity] : [])]);
  const labels = columns.filter(
    (column) =>
      (column.isText || isIdHeading(column)) &&
      column.distinct > 1 &&
      (column.distinct < rows.length || column.name === 'table'),
  );
  const kept = [...key];
  for (let clashes = clashesOf(kept); time.length > 0 && 4 * clashes >= rows.length;) {
    const [best] = labels
      .map((label) => ({ label, left: clashesOf([...kept, label]) }))
      .sort((a, b) => a.left - b.left || Number(b.label.isText) - Number(a.label.isText));
    if (!best || best.left > 0.8 * clashes) break;
    kept.push(best.label);
    clashes = best.left;
  }
  return kept.length > key.length ? distinguishingTags(rows, kept) : kept;
}

/** Beside a single column of numbers, a few names that keep coming back are those of sensors. */
function onlyLabel({ rows, columns }: KeySearch): Profile[] {
  const labels = columns.filter(
    ({ isText, distinct, cells, name }) =>
      isText &&
      distinct > 1 &&
      2 * distinct <= rows.length &&
      cells.length === rows.length &&
      !REMARK_NAME.test(name),
  );
  return labels.length === 1 && columns.filter(({ isText }) => !isText).length === 1 ? labels : [];
}

/** The columns that name a row's sensor. None in a wide table. */
export function findSensorKey(search: KeySearch): Profile[] {
  const found = byHeading(search);
  const key = completeKey(search, found ? [found] : []);
  return key.length > 0 || search.quantity ? key : onlyLabel(search);
}
