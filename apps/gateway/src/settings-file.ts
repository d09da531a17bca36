import { dirname, resolve } from 'node:path';
import { InputError } from '@motewise/core';
import {
  isMap,
  isNode,
  isPair,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
  type Document,
} from 'yaml';
import { resolveSettings, type GatewaySettings } from './settings.js';

const FORMAT_VERSION = 1;
const MAX_CHARACTERS = 1_000_000;
const PATH_KEYS = ['data', 'credentials', 'httpTls', 'mqttTls', 'brokerTls'];
const NAME_KEYS = ['site', 'id', 'name', 'nodes'];

/** Names are text as typed: YAML would make `007` the number 7. */
function keepNamesAsText(document: Document): void {
  visit(document, {
    Scalar(key, scalar, path) {
      const holder = path.findLast(isPair)?.key;
      const isName = key !== 'key' && isScalar(holder) && NAME_KEYS.includes(String(holder.value));
      if (isName && scalar.source) scalar.value = scalar.source;
    },
  });
}

/** An alias that leads nowhere, or to too much, shows only here. */
function toData(document: Document, file: string): Record<string, unknown> {
  try {
    return document.toJS() as Record<string, unknown>;
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }
}

function withPathsFrom(folder: string, given: Record<string, unknown>): Record<string, unknown> {
  const place = (value: unknown): unknown =>
    typeof value === 'string'
      ? resolve(folder, value)
      : Object.fromEntries(
          Object.entries(value as object).map(([key, each]) => [key, place(each)]),
        );
  return Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      PATH_KEYS.includes(key) ? place(value) : value,
    ]),
  );
}

/** Reads the YAML or JSON text of the configuration file `file`. Paths are relative to that file. */
export function parseSettings(text: string, file: string): GatewaySettings {
  if (text.length > MAX_CHARACTERS)
    throw new InputError(`is longer than ${MAX_CHARACTERS} characters`, { file });
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replace(/\r\n?/g, '\n'), {
    lineCounter,
    prettyErrors: false,
  });
  const [error] = document.errors;
  if (error)
    throw new InputError(error.message, { file, line: lineCounter.linePos(error.pos[0]).line });
  if (document.contents === null) return {};
  if (!isMap(document.contents))
    throw new InputError('must be a map, as in "httpPort: 8080"', { file, line: 1 });

  keepNamesAsText(document);
  const placeOf = (path: readonly PropertyKey[]): { file: string; line?: number } => {
    const value: unknown = document.getIn(path, true) ?? document.getIn(path.slice(0, -1), true);
    return {
      file,
      line: isNode(value) && value.range ? lineCounter.linePos(value.range[0]).line : undefined,
    };
  };
  const { formatVersion = FORMAT_VERSION, ...given } = toData(document, file);
  if (formatVersion !== FORMAT_VERSION) {
    const found = JSON.stringify(formatVersion);
    throw new InputError(`this Motewise reads version ${FORMAT_VERSION} only; found ${found}`, {
      ...placeOf(['formatVersion']),
      item: 'formatVersion',
    });
  }
  resolveSettings(given, placeOf);
  return withPathsFrom(dirname(file), given);
}
