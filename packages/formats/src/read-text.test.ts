import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { faultOf, read, save } from './files.fixture.js';
import { readText } from './read-text.js';

const TEXT = 'id,x,y\nCafé€,1,2\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const windows1252 = Buffer.from(TEXT.replace('€', '\x80'), 'latin1');
const utf32 = new Uint8Array(Uint32Array.from(`\ufeff${TEXT}`, (c) => c.charCodeAt(0)).buffer);

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['a final Ctrl-Z', `${TEXT}\x1a`],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['UTF-32', utf32],
  ['Windows-1252', windows1252],
  ['gzip around UTF-16', gzipSync(utf16(`\ufeff${TEXT}`))],
])('a file with %s gives the same text', async (_, content) => {
  expect(await readText(save(content).paths[0])).toBe(TEXT);
});

test('a guessed code page is reported', async () => {
  expect((await read(windows1252)).warnings).toEqual([
    'a: is not UTF-8; read as Windows-1252. If names look wrong, give --encoding',
  ]);
});

test('another script is refused until its code page is named', async () => {
  const cyrillic = Buffer.from('id\n\xea\xf3\xf5\xed\xff', 'latin1');
  expect(await faultOf(cyrillic)).toMatch(/^a:2: is neither UTF-8 nor Western text.*--encoding/);
  expect((await read(cyrillic, { encoding: 'cp1251' })).nodes).toEqual([{ id: 'кухня' }]);
  expect(await faultOf(cyrillic, { encoding: 'utf-8' })).toBe('a:2: is not in utf-8');
  expect(await faultOf(cyrillic, { encoding: 'russian' })).toContain('not a known code page');
});

test.each([
  ['a: is empty', ''],
  ['a: is empty', '\ufeff \r\n'],
  ['a: the gzip data ends early', gzipSync(TEXT).subarray(0, 20)],
  ['a: the gzip data is damaged', gzipSync(TEXT).fill(0xff, 12, 16)],
  ['a:3: holds binary data', `${TEXT}\0\x01`],
  ['a:3: mixes UTF-8 with another encoding', Buffer.concat([Buffer.from(TEXT), Buffer.of(0xe9)])],
  ['a: is a zip archive', 'PK\x03\x04'],
  ['a:1: the line is longer than the limit', ','.repeat(1_000_001)],
])('an unreadable file is refused with: %s', async (message, content) => {
  expect(await faultOf(content)).toContain(message);
});

test('a small archive cannot unpack past the limit', async () => {
  const members = Array(33).fill(gzipSync(Buffer.alloc(8 * 2 ** 20, 'a')));
  expect(await faultOf(Buffer.concat(members))).toBe(
    'a: is larger than the limit of 256 MiB when unpacked',
  );
});

test('a missing file and a folder are named', async () => {
  const { folder } = save();
  await expect(readText(join(folder, 'gone'))).rejects.toThrow('gone: no such file');
  await expect(readText(folder)).rejects.toThrow(`${folder}: is a folder`);
});
