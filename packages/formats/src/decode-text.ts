import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, quote } from '@motewise/core';
import iconv from 'iconv-lite';
import type { ReadTextOptions } from './read-options.js';

/** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const CONTAINERS = new Map([
  ['504b0304', 'is a workbook or a zip archive, not text'],
  ['d0cf11e0', 'is an xls workbook, or one with a password; save it as plain xlsx or CSV'],
]);

const NAME_IT = 'name its code page with --encoding, as in windows-1251, shift_jis or gbk';

// eslint-disable-next-line no-control-regex -- finding them is the point
const CONTROL_CHARACTER = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;

/** Without a mark, UTF-16 shows as a zero in every other byte of mostly Latin text. */
function unmarkedUtf16(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (text[at] === '\n') line++;
  return line;
}

/** One stray byte in UTF-8 must not garble every other accent in the file. */
function refuseDamagedUtf8(bytes: Buffer, file: string): void {
  const text = bytes.toString('utf8');
  let balance = 0;
  for (const [character] of text.matchAll(/\P{ASCII}/gu))
    balance += character === '\ufffd' ? -1 : 1;
  if (balance < 0) return;
  const line = lineAt(text, text.indexOf('\ufffd'));
  throw new InputError('mixes UTF-8 with another encoding; save it as UTF-8, or give --encoding', {
    file,
    line,
  });
}

/**
 * Western words have an accent here and there. Other scripts, misread, are runs of nothing
 * else, and the katakana of Shift JIS have a florin sign in every other place.
 */
function refuseOtherScript(text: string, file: string): void {
  const run = /[\x81-\xff\u0152-\u0192\ufffd]{4}|\u0192.\u0192|\ufffd/.exec(
    text.replace(/[\xa0\u2013-\u2122]/g, ' '),
  );
  if (!run) return;
  const reason = `is neither UTF-8 nor Western text, at ${quote(run[0])}; ${NAME_IT}`;
  throw new InputError(reason, { file, line: lineAt(text, run.index) });
}

function requireEncoding(name: string | undefined): void {
  if (name === undefined || (iconv.encodingExists(name) && !/^(?:base64|hex)$/i.test(name))) return;
  throw new InputError(`${quote(name)} is not a known code page; ${NAME_IT}`, { item: 'encoding' });
}

/** Decodes by the byte-order mark, else as named, else as UTF-8 if valid, else as Windows-1252. */
export function decodeText(bytes: Buffer, file: string, options: ReadTextOptions = {}): string {
  const { encoding: named, onWarning: warn } = options;
  requireEncoding(named);
  const start = bytes.toString('hex', 0, 4);
  const container = CONTAINERS.get(start);
  if (container) throw new InputError(container, { file });
  const isMarkedUtf8 = start.startsWith('efbbbf') && isUtf8(bytes);
  const marked = isMarkedUtf8
    ? 'utf-8'
    : BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const known = marked ?? named ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const decoded = iconv.decode(bytes, known ?? 'windows-1252').replace(/\r\r?\n|\r/g, '\n');
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  const junkAt = text.search(CONTROL_CHARACTER);
  if (junkAt >= 0) {
    throw new InputError('holds binary data, not text', { file, line: lineAt(text, junkAt) });
  }
  if (!known) {
    refuseDamagedUtf8(bytes, file);
    refuseOtherScript(text, file);
    warn?.(`${file}: is not UTF-8; read as Windows-1252. If names look wrong, give --encoding`);
  } else if (named !== undefined && !marked) {
    const faultAt = text.indexOf('\ufffd');
    if (faultAt >= 0)
      throw new InputError(`is not in ${named}`, { file, line: lineAt(text, faultAt) });
    if (!/^utf/i.test(named) && !isAscii(bytes) && isUtf8(bytes)) {
      warn?.(`${file}: looks like UTF-8, but is read as ${named}`);
    }
  }
  if (!/\S/.test(text)) throw new InputError('is empty', { file });
  return text;
}

/** Without a terminal's colors, and the code fence of a chat or a README. Each line keeps its number. */
export function withoutPasteMarks(text: string, file: string): string {
  // eslint-disable-next-line no-control-regex -- finding them is the point
  const plain = text.replace(/\x1b\[[\d;]*m/g, '');
  const bare = plain.includes('```') ? plain.replace(/^```[\w-]*[ \t]*$/gm, '') : plain;
  if (!/\S/.test(bare)) throw new InputError('is empty', { file });
  return bare;
}
