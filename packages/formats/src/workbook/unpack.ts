import { InputError } from '@motewise/core';
import { Unzip, UnzipInflate } from 'fflate';

const MAX_MEBIBYTES = 64;
const MAX_PARTS = 10_000;
/** Deflate expands a thousandfold at most, so the limit is overshot by no more than 16 MiB. */
const STEP_BYTES = 2 ** 14;

/** The XML parts of a zip archive. It counts what comes out, as the declared sizes may be false. */
export function unpackXmlParts(bytes: Buffer, file: string): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [size, count] = [0, 0];
  const archive = new Unzip((part) => {
    count++;
    if (!/\.(?:xml|rels)$/.test(part.name)) return;
    const chunks: Uint8Array[] = [];
    part.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      chunks.push(chunk);
      if (isLast) parts.set(part.name, Buffer.concat(chunks));
    };
    part.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    if (size > MAX_MEBIBYTES * 2 ** 20 || count > MAX_PARTS) {
      const limit = count > MAX_PARTS ? `${MAX_PARTS} parts` : `${MAX_MEBIBYTES} MiB`;
      throw new InputError(`unpacks to more than the limit of ${limit}; save it as CSV`, { file });
    }
  }
  return parts;
}
