import { isUtf8 } from 'node:buffer';
import { InputError } from '@motewise/core';
import iconv from 'iconv-lite';

/** UTF-32 comes first: its little-endian mark starts with that of UTF-16. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** Zip (xlsx and ods too) and the older Office container. */
const CONTAINER_MARKS = ['504b0304', 'd0cf11e0'];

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
  throw new InputError('mixes UTF-8 with another encoding; save it as UTF-8', { file, line });
}

/** Decodes by the byte-order mark, else as UTF-8 where that is valid, else as Windows-1252. */
export function decodeText(bytes: Buffer, file: string, warn?: (message: string) => void): string {
  const start = bytes.toString('hex', 0, 4);
  if (CONTAINER_MARKS.includes(start)) {
    throw new InputError('is a workbook or a zip archive; save the table as CSV', { file });
  }
  const encoding =
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ??
    unmarkedUtf16(bytes) ??
    (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const decoded = iconv.decode(bytes, encoding).replace(/\r\r?\n|\r/g, '\n');
  // DOS programs end a file with Ctrl-Z.
  const text = decoded.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  const junkAt = text.search(CONTROL_CHARACTER);
  if (junkAt >= 0) {
    throw new InputError('holds binary data, not text', { file, line: lineAt(text, junkAt) });
  }
  if (encoding === 'windows-1252') {
    refuseDamagedUtf8(bytes, file);
    warn?.(`${file}: is not UTF-8; read as Windows-1252`);
  }
  return text;
}
