import { dirname } from 'node:path';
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
import { withPathsPlaced } from './settings-paths.js';
import { resolveSettings, settingsSchema, type GatewaySettings } from './settings.js';

const FORMAT_VERSION = 1;
const MAX_CHARACTERS = 1_000_000;
/** The parser takes seconds to give up on deep nesting. */
const TOO_DEEP = /(?:[[{][^[\]{}]*){100}|(?:- ){100}/;
const NAME_KEYS = ['site', 'id', 'name', 'nodes', 'keys'];
const MESHTASTIC_ID = /^![0-9a-f]{8}$/;

/** Names are text as typed: YAML would make `007` the number 7, and `!a1b2c3d4` a tag on nothing. */
function keepNamesAsText(document: Document): void {
  visit(document, {
    Scalar(key, scalar, path) {
      const holder = path.findLast(isPair)?.key;
      const isName = key !== 'key' && isScalar(holder) && NAME_KEYS.includes(String(holder.value));
      if (isName && scalar.source) scalar.value = scalar.source;
      else if (isName && MESHTASTIC_ID.test(scalar.tag ?? '')) scalar.value = scalar.tag;
    },
  });
}

/** Text pasted from a web page has no-break spaces where YAML needs blanks. */
function withPlainSpacing(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \xa0-]*(?:\w+[ \xa0]*:[ \xa0]*)?/gm, (start) => start.replaceAll('\xa0', ' '));
}

/** A number in quotes, as templates write it, counts where the setting takes a number. */
function unquoteNumbers(document: Document, given: unknown): void {
  for (const issue of settingsSchema.safeParse(given).error?.issues ?? []) {
    if (issue.code !== 'invalid_type' || issue.expected !== 'number') continue;
    const scalar = document.getIn(issue.path, true);
    if (isScalar(scalar) && /^-?\d+(?:\.\d+)?$/.test(String(scalar.value))) {
      scalar.value = Number(scalar.value);
    }
  }
}

/** An alias that leads nowhere, or to too much, shows only here. */
function toData(document: Document, file: string): Record<string, unknown> {
  try {
    return document.toJS() as Record<string, unknown>;
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }
}

/** Reads the YAML or JSON text of the configuration file `file`. Paths are relative to that file. */
export function parseSettings(text: string, file: string): GatewaySettings {
  if (text.length > MAX_CHARACTERS)
    throw new InputError(`is longer than ${MAX_CHARACTERS} characters`, { file });
  if (TOO_DEEP.test(text)) throw new InputError('is nested 100 levels deep or more', { file });
  const lineCounter = new LineCounter();
  const document = parseDocument(withPlainSpacing(text), {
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
  unquoteNumbers(document, toData(document, file));
  const placeOf = (path: readonly PropertyKey[]): { file: string; line?: number } => {
    const value: unknown = document.getIn(path, true) ?? document.getIn(path.slice(0, -1), true);
    return {
      file,
      line: isNode(value) && value.range ? lineCounter.linePos(value.range[0]).line : undefined,
    };
  };
  const { formatVersion = FORMAT_VERSION, ...given } = toData(document, file);
  if (formatVersion !== FORMAT_VERSION && formatVersion !== String(FORMAT_VERSION)) {
    const found = JSON.stringify(formatVersion);
    throw new InputError(`this Motewise reads version ${FORMAT_VERSION} only; found ${found}`, {
      ...placeOf(['formatVersion']),
      item: 'formatVersion',
    });
  }
  resolveSettings(given, placeOf);
  return withPathsPlaced(given, dirname(file));
}
