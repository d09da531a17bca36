import { InputError, quote } from '@motewise/core';

export const JSON_LIMITS = { mebibytes: 64, values: 5_000_000, depth: 100 };
/** Bisection parses the text once for each doubling of its length. */
const MAX_BISECTED_LENGTH = 4_000_000;

/** Which limit `text` is past, found in one scan and before anything is built. */
export function exceededJsonLimit(text: string): string | undefined {
  const { mebibytes, values: maxValues, depth: maxDepth } = JSON_LIMITS;
  if (text.length > mebibytes * 2 ** 20) return `${mebibytes} MiB`;
  let [depth, values, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += Number(character === '\\');
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{' || character === ',') {
      if (character !== ',' && ++depth > maxDepth) return `${maxDepth} levels of nesting`;
      if (++values > maxValues) return `${maxValues} values`;
    }
  }
  return undefined;
}

function faultPosition(text: string, { message }: SyntaxError): number | undefined {
  if (message.startsWith('Unexpected end')) return text.length;
  const position = /at position (\d+)(?: \(.*\))?$/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}

/** Whether the parser takes all of `text`, even if it then wants more. */
function isStartOfJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    return (faultPosition(text, error as SyntaxError) ?? -1) >= text.length;
  }
}

/** The parser gives no position for an unexpected token. */
function bisectFault(text: string): number | undefined {
  if (text.length > MAX_BISECTED_LENGTH) return undefined;
  let [good, bad] = [0, text.length];
  while (good + 1 < bad) {
    const middle = (good + bad) >>> 1;
    if (isStartOfJson(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function syntaxFault(text: string, file: string, error: SyntaxError): InputError {
  const position = faultPosition(text, error) ?? bisectFault(text);
  if (position === undefined) {
    return new InputError(`is not valid JSON: ${quote(error.message)}`, { file });
  }
  const line = text.slice(0, position).split('\n').length;
  const [rest] = text.slice(position, position + 20).split('\n');
  const cause = position >= text.length ? 'it ends early' : `unexpected ${quote(rest || '\n')}`;
  return new InputError(`is not valid JSON: ${cause}`, { file, line });
}

export function parseJson(text: string, file: string): unknown {
  const limit = exceededJsonLimit(text);
  if (limit) throw new InputError(`is JSON past the limit of ${limit}`, { file });
  try {
    return JSON.parse(text) as unknown;
  } catch (error) {
    throw syntaxFault(text, file, error as SyntaxError);
  }
}

/** Whether the text starts as JSON does. */
export function isJson(text: string): boolean {
  return /^\s*(?:\/\/.*\n\s*)*(?:\{\s*["'}]|\[\s*(?:[[{\]]|"[^"\n]*"\s*[,\]]))/.test(
    text.slice(0, 100_000),
  );
}

const TEXT_OR_SLIP = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/.*|,(?=\s*[\]}])|\bNaN\b/g;

/** JSON, or JSON Lines as a list. It may have what people and Python add: comments, closing commas and NaN. */
export function parseJsonOrLines({
  file,
  text,
}: {
  readonly file: string;
  readonly text: string;
}): unknown {
  const isLines = /^\s*\{.*\}[ \t]*\n\s*\{/.test(text.slice(0, 1_000_000));
  const whole = isLines ? `[${text.replace(/\}[ \t]*\n(?=\s*\{)/g, '},\n')}]` : text;
  try {
    return parseJson(whole, file);
  } catch (error) {
    if (exceededJsonLimit(whole)) throw error;
    const mended = whole.replace(TEXT_OR_SLIP, (found) =>
      found[0] === '"' ? found : found === 'NaN' ? '"NaN"' : '',
    );
    return parseJson(mended, file);
  }
}
