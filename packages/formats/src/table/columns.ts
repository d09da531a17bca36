import { findDialect, placeOfName, plainName, type Dialect } from '../dialects/dialect.js';
import { LINK_END_DIALECTS, NETWORK_DIALECTS } from '../dialects/index.js';
import { meaningOf, scaleOf, squeeze, type Field, type Meaning } from './fields.js';

export interface Column extends Meaning {
  /** As written in the file. */
  readonly heading: string;
  readonly at: number;
  /** As in `pdr11`. */
  readonly channel?: number;
}

export type ColumnPlace = Pick<Column, 'heading' | 'at'>;

export interface Headings {
  readonly headings: readonly string[];
  /** The file has no header, so the user knows its columns by number. */
  readonly isImplied?: boolean;
}

/** The rank of a column that the user named. */
export const CHOSEN = -2;
const BY_DIALECT = -1;
const LAST_RESORT = 1000;

/** The place of the column that a user means by `wanted`, or -1. */
export function placeOfHeading({ headings, isImplied }: Headings, wanted: string): number {
  if (isImplied && /^\d+$/.test(wanted))
    return Number(wanted) <= headings.length ? Number(wanted) - 1 : -1;
  if (wanted === '') return -1;
  for (const loosely of [String, squeeze, plainName]) {
    const at = headings.findIndex((heading) => loosely(heading) === loosely(wanted));
    if (at >= 0 && loosely(wanted) !== '') return at;
  }
  return -1;
}

function byHeading(heading: string, at: number): Column | [] {
  const perChannel = /^(pdr|rssi)(?:ch|channel)?(\d{1,3})(\D*)$/.exec(squeeze(heading));
  const meaning = meaningOf(perChannel ? perChannel[1] + perChannel[3] : heading);
  if (!meaning) return [];
  return { ...meaning, heading, at, channel: perChannel ? Number(perChannel[2]) : undefined };
}

/** Gives the column at `at` to `field`, in the unit that ends its heading. */
function assign(columns: Column[], { heading, at }: ColumnPlace, meaning: Meaning): Column[] {
  const unit = /(?<=[\s_([])[^\s_([]+$|%$/.exec(heading)?.[0] ?? '';
  const scale = meaning.scale ?? scaleOf(meaning.field, unit);
  const others = columns.filter((column) => column.at !== at);
  return [...others, { ...meaning, scale, heading, at }];
}

const has = (columns: readonly Column[], ...fields: Field[]): boolean =>
  columns.some(({ field }) => fields.includes(field));

/** Beside positions, `Tower ID` will do as the id; or else a label, or the unnamed index of a data frame. */
function withAnyId(columns: Column[], headings: readonly string[]): Column[] {
  const free = headings
    .map((heading, at) => ({ heading, at }))
    .filter(({ at }) => !columns.some((column) => column.at === at));
  const ids = [
    free.filter(
      ({ heading }) => /[\s_.-](?:id|eui|mac)$/i.test(heading) || /[a-z]I[Dd]$/.test(heading),
    ),
    columns.filter(({ field }) => field === 'label'),
    free.filter(({ heading }) =>
      /^(?:key|fid|address|gateway|site|anchor|#|nr|no)\.?$/i.test(heading),
    ),
    free.filter(({ heading, at }) => heading === '' && at === 0),
  ].find(({ length }) => length > 0);
  return (ids ?? []).reduce(
    (all, id) => assign(all, id, { field: 'id', rank: LAST_RESORT }),
    columns,
  );
}

/** Beside other names for a link's ends, `tx` and `rx` count packets. */
function withCounts(columns: Column[]): Column[] {
  const isShort = ({ heading }: Column): boolean => /^[tr]x$/.test(squeeze(heading));
  const named = columns.filter((column) => !isShort(column));
  if (!has(named, 'src') || !has(named, 'dst')) return columns;
  return columns.map((column) =>
    isShort(column)
      ? { ...column, field: column.field === 'src' ? 'sent' : 'received', rank: LAST_RESORT }
      : column,
  );
}

/** The columns that mean something to us: by `choices`, else by a dialect, else by their headings. */
export function recognizeColumns(
  header: Headings,
  choices: Readonly<Record<string, string>> = {},
): { columns: Column[]; dialect?: string } {
  const { headings } = header;
  const placeAt = (at: number): ColumnPlace => ({ heading: headings[at], at });
  let columns = withCounts(headings.flatMap(byHeading));
  const isPlain = has(columns, 'x', 'lat') || (has(columns, 'src') && has(columns, 'dst'));
  const dialects: Dialect<string>[] = [...NETWORK_DIALECTS, ...(isPlain ? [] : LINK_END_DIALECTS)];
  const dialect = findDialect(dialects, headings);
  for (const [field, names] of Object.entries(dialect?.roles ?? {})) {
    const at = placeOfName(headings, names);
    if (at >= 0)
      columns = assign(columns, placeAt(at), { field: field as Field, rank: BY_DIALECT });
  }
  for (const [role, wanted] of Object.entries(choices)) {
    const meaning = meaningOf(role);
    const at = placeOfHeading(header, wanted);
    if (!meaning || (at < 0 && wanted !== '')) continue;
    columns = columns.filter(({ field }) => field !== meaning.field);
    if (at >= 0) columns = assign(columns, placeAt(at), { ...meaning, rank: CHOSEN });
  }
  if (!has(columns, 'id', 'src') && has(columns, 'x', 'lat', 'x1'))
    columns = withAnyId(columns, headings);
  return { columns: columns.sort((a, b) => a.at - b.at), dialect: dialect?.name };
}
