import { createReadStream } from 'node:fs';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { InputError } from '@motewise/core';

const MAX_MEBIBYTES = 256;
const MAX_BYTES = MAX_MEBIBYTES * 2 ** 20;
const TOO_LARGE = `is larger than the limit of ${MAX_MEBIBYTES} MiB`;

const CAUSES = new Map([
  ['ENOENT', 'no such file'],
  ['ENOTDIR', 'no such file'],
  ['EISDIR', 'is a folder; name the files in it'],
  ['EACCES', 'permission denied'],
  ['ERR_BUFFER_TOO_LARGE', `${TOO_LARGE} when unpacked`],
  ['Z_BUF_ERROR', 'the gzip data ends early; the file is truncated'],
  ['Z_DATA_ERROR', 'the gzip data is damaged'],
]);

/** Counts as it reads, because a pipe has no size to ask for. */
async function readUnpacked(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  const stream: AsyncIterable<Buffer> = createReadStream(file, { highWaterMark: 2 ** 20 });
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new InputError(TOO_LARGE, { file });
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return isGzip ? promisify(gunzip)(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
}

/** A file of at most 256 MiB, gzipped or not. */
export function readBytes(file: string): Promise<Buffer> {
  return readUnpacked(file).catch((error: NodeJS.ErrnoException) => {
    if (error instanceof InputError) throw error;
    const cause = CAUSES.get(error.code ?? '') ?? `cannot be read: ${error.message}`;
    throw new InputError(cause, { file });
  });
}
