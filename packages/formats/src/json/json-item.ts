import { InputError, quote, requireNumber, type NumberRange } from '@motewise/core';
import { truthNamed } from '../table/words.js';

type Fields = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value in a JSON file. Every fault it reports names the file and the path, as in `links[3].cost`. */
export class JsonItem {
  constructor(
    readonly value: unknown,
    readonly file: string,
    readonly path = '',
  ) {}

  fault(reason: string): InputError {
    return new InputError(reason, { file: this.file, item: this.path || undefined });
  }

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null || this.value === '';
  }

  /** The first of these fields that has a value. GIS programs change the case of names. */
  get(...names: string[]): JsonItem {
    const fields = isObject(this.value) ? this.value : {};
    const child = (key: string, value?: unknown): JsonItem =>
      new JsonItem(value, this.file, this.path ? `${this.path}.${key}` : key);
    const keys = Object.keys(fields);
    for (const name of names) {
      const key = Object.hasOwn(fields, name)
        ? name
        : keys.find(
            (key) => key.length === name.length && key.toLowerCase() === name.toLowerCase(),
          );
      const found = key === undefined ? undefined : child(key, fields[key]);
      if (found && !found.isAbsent) return found;
    }
    return child(names[0]);
  }

  list(): JsonItem[] {
    if (!Array.isArray(this.value)) throw this.fault('must be a list');
    return this.value.map((value, at) => new JsonItem(value, this.file, `${this.path}[${at}]`));
  }

  text(): string | undefined {
    const { value } = this;
    if (typeof value !== 'string' && typeof value !== 'number') return undefined;
    return (
      String(value)
        .replace(/\p{Cc}/gu, ' ')
        .trim() || undefined
    );
  }

  id(): string {
    const { value } = this;
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      throw this.fault('has too many digits for a number; put the id in quotes');
    }
    const id = this.text();
    if (id === undefined) throw this.fault('the node id is missing');
    return id;
  }

  number(range?: NumberRange): number | undefined {
    if (this.isAbsent) return undefined;
    const { value } = this;
    const isSpelled =
      typeof value === 'string' && /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(value.trim());
    try {
      return requireNumber(isSpelled ? Number(value) : value, 'value', range);
    } catch (error) {
      throw error instanceof InputError ? this.fault(error.reason) : error;
    }
  }

  /** The text as `parser` reads it, with this item's place on any fault. */
  parse<Value>(parser: (text: string) => Value): Value | undefined {
    if (this.isAbsent) return undefined;
    try {
      return parser(this.text() ?? JSON.stringify(this.value));
    } catch (error) {
      throw error instanceof InputError ? this.fault(error.reason) : error;
    }
  }

  flag(): boolean | undefined {
    if (this.isAbsent || typeof this.value === 'boolean')
      return this.isAbsent ? undefined : !!this.value;
    const truth = truthNamed(this.text() ?? '');
    if (truth !== undefined) return truth;
    throw this.fault(`must be true or false; found ${quote(JSON.stringify(this.value))}`);
  }
}
