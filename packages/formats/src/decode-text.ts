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
    let line = 1;
    for (let at = 0; at < junkAt; at++) if (text[at] === '\n') line++;
    throw new InputError('holds binary data, not text', { file, line });
  }
  if (encoding === 'windows-1252') warn?.(`${file}: is not UTF-8; read as Windows-1252`);
  return text;
}
