import { meaningOf, type Meaning } from './field-names.js';
import { InputError, quote } from './input-error.js';

/** Gives a caller's value in our spelling. It changes nothing in place, and copies only what differs. */
export type Reader = <Value>(value: Value) => Value;

/** The names in `SearchOptions`. */
export const SEARCH_OPTIONS: readonly string[] = [
  'seed',
  'effort',
  'timeLimitMs',
  'onProgress',
  'signal',
];

const MAX_REMEMBERED_KEYS = 1000;

/** Takes a number as its text, and leaves anything else for the caller to judge. */
export const readId: Reader = <Value>(id: Value) => {
  if (typeof id !== 'number' && typeof id !== 'bigint') return id;
  if (typeof id === 'number' && !(Math.abs(id) <= Number.MAX_SAFE_INTEGER))
    throw new InputError('is not an exact number; give the id as text', { item: `id ${id}` });
  return String(id) as Value;
};

/** Reads each item of a list, and says in an error which one it was. */
export function listReader(item: string, read: (value: never) => unknown): Reader {
  return <Value>(given: Value) => {
    if (typeof given !== 'object' || given === null || !(Symbol.iterator in given))
      throw new InputError('must be a list', { item });
    const list = Array.isArray(given) ? (given as unknown[]) : [...(given as Iterable<unknown>)];
    let [result, at] = [list, 0];
    try {
      for (; at < list.length; at++) {
        const value = read(list[at] as never);
        if (value === list[at]) continue;
        if (result === list) result = [...list];
        result[at] = value;
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // `links[2]` says all that `link` did, but not which part of a link is at fault.
      const { item: part = item } = error.place;
      const place = `${item}[${at}]${item.startsWith(part) ? '' : `: ${part}`}`;
      throw new InputError(error.reason, { item: place });
    }
    return result as Value;
  };
}

const isNumeric = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && !Number.isNaN(parseFloat(value)));

/**
 * Reads an object with the fields `names`, and those of `parts`, which have readers of their own. Where one of
 * them is missing, a key that is plainly meant for it is taken, or refused with our name. Other keys stay.
 */
export function fieldReader(
  item: string,
  names: readonly string[],
  parts: Readonly<Record<string, (value: never) => unknown>> = {},
): Reader {
  const [ours, readers] = [[...names, ...Object.keys(parts)], Object.entries(parts)];
  const meanings = new Map<string, Meaning | null>();
  /** By position: the last key there that needed nothing. A million rows mostly have the same keys. */
  const harmless: string[] = [];

  function lookUp(key: string): Meaning | null {
    if (meanings.size > MAX_REMEMBERED_KEYS) meanings.clear();
    if (!meanings.has(key))
      meanings.set(key, ours.includes(key) ? null : (meaningOf(key, ours) ?? null));
    return meanings.get(key) ?? null;
  }

  return <Value>(value: Value) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      throw new InputError('must be an object', { item });
    const given = value as Record<string, unknown>;
    let [result, at] = [given, 0];
    for (const key in given) {
      if (harmless[at++] === key) continue;
      const meaning = lookUp(key);
      if (at <= MAX_REMEMBERED_KEYS) harmless[at - 1] = meaning ? '' : key;
      if (!meaning || given[meaning.name] !== undefined) continue;
      const [{ name, isCertain, needsNumber }, held] = [meaning, given[key]];
      if (held === undefined || held === null || (needsNumber && !isNumeric(held))) continue;
      if (!isCertain)
        throw new InputError(`has ${quote(key)}; our name for that is ${name}`, { item });
      if ((result[name] ?? held) !== held)
        throw new InputError(`has two different values for ${name}; one is ${quote(key)}`, {
          item,
        });
      result = { ...result, [name]: held };
    }
    for (let part = 0; part < readers.length; part++) {
      const name = readers[part][0];
      const held = result[name];
      if (held === undefined || held === null) continue;
      const read = readers[part][1](held as never);
      if (read !== held) result = { ...result, [name]: read };
    }
    return result as Value;
  };
}
