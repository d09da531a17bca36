import { InputError, quote } from '@motewise/core';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { rigSchema, type RigData } from './rig-schema.js';

const MAX_CHARACTERS = 1_000_000;
/** The parser takes seconds to give up on deep nesting. */
const TOO_DEEP = /(?:[[{][^[\]{}]*){100}|(?:- ){100}/;

/** Makes the error for a value of the file, with its line. */
export type Blame = (path: readonly PropertyKey[], reason: string) => InputError;

/** The key or list item that `path` leads to, or the last one on the way that exists. */
function offsetOf(node: unknown, [key, ...rest]: readonly PropertyKey[]): number | undefined {
  const pair =
    isMap(node) && node.items.find((item) => isScalar(item.key) && item.key.value === key);
  const item: unknown = isSeq(node) && typeof key === 'number' && node.items[key];
  const [mark, value] = pair ? [pair.key, pair.value] : [item, item];
  return isNode(mark) ? (offsetOf(value, rest) ?? mark.range?.[0]) : undefined;
}

/** Text pasted from a web page has no-break spaces where YAML needs blanks. */
function withPlainSpacing(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \xa0-]*(?:\w+[ \xa0]*:[ \xa0]*)?/gm, (start) => start.replaceAll('\xa0', ' '));
}

/** Checks the text of a rig file against its schema. */
export function parseRigDocument(text: string, file: string): { data: RigData; blame: Blame } {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError(`is longer than ${MAX_CHARACTERS} characters`, { file });
  }
  if (TOO_DEEP.test(text)) throw new InputError('is nested 100 levels deep or more', { file });
  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', merge: true, lineCounter, prettyErrors: false };
  const document = parseDocument(withPlainSpacing(text), options);
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) throw new InputError(error.message, { file, line: lineAt(error.pos[0]) });
  const blame: Blame = (path, reason) =>
    new InputError(reason, {
      file,
      line: lineAt(offsetOf(document.contents, path)),
      item: z.core.toDotPath(path),
    });

  let plain: unknown;
  try {
    plain = document.toJS({ maxAliasCount: 1000 });
  } catch (aliasError) {
    throw new InputError((aliasError as Error).message, { file });
  }
  const result = rigSchema.safeParse(plain, { reportInput: true });
  if (result.success) return { data: result.data, blame };
  // A misspelled key is the cause of the missing one, but a later format explains both.
  const { issues } = result.error;
  const issue =
    issues.find(({ path }) => path[0] === 'formatVersion') ??
    issues.find(({ code }) => code === 'unrecognized_keys') ??
    issues[0];
  if (issue.code === 'unrecognized_keys')
    throw blame([...issue.path, issue.keys[0]], issue.message);
  if (issue.input === undefined) throw blame(issue.path, 'is missing');
  // A broker's URL may hold a password.
  const isSecret = issue.path[0] === 'broker' || issue.path[0] === 'networkKey';
  const isShown = typeof issue.input === 'string' && !isSecret;
  throw blame(issue.path, issue.message + (isShown ? `; found ${quote(String(issue.input))}` : ''));
}
