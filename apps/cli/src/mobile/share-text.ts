import { createHash, randomBytes } from 'node:crypto';
import { InputError } from '@motewise/core';
import { combineShares, splitSecret } from '@motewise/secret-sharing';

export const MAX_SECRET_BYTES = 16_384;

/** The default field holds 15 bytes, and each of its numbers is written in 32 digits. */
const PIECE = { bytes: 15, digits: 32 };
/** A hash of the secret is shared with it, so that wrong shares give an error and not other bytes. */
const CHECK_BYTES = 8;
const LINE = /^motewise1-([\da-f]{8})-(\d{1,4})-(\d{1,4})-((?:[\da-f]{32})+)$/;

const checkOf = (secret: Buffer): Buffer =>
  createHash('sha256').update(secret).digest().subarray(0, CHECK_BYTES);
const cut = (text: string, size: number): string[] =>
  text.match(new RegExp(`.{${size}}`, 'g')) ?? [];

/** One line for each member: the format, a mark of this splitting, the threshold, the member, and its share. */
export function toShareLines(secret: Buffer, members: number, threshold: number): string[] {
  const framed = Buffer.concat([
    Buffer.of(secret.length >> 8, secret.length & 255),
    secret,
    checkOf(secret),
  ]);
  const padded = Buffer.concat([framed], PIECE.bytes * Math.ceil(framed.length / PIECE.bytes));
  const pieces = cut(padded.toString('hex'), 2 * PIECE.bytes).map((hex) =>
    splitSecret(BigInt(`0x${hex}`), { members, threshold }),
  );
  const mark = randomBytes(4).toString('hex');
  return pieces[0].map(({ member }, at) => {
    const digits = pieces.map((shares) =>
      shares[at].value.toString(16).padStart(PIECE.digits, '0'),
    );
    return `motewise1-${mark}-${threshold}-${member}-${digits.join('')}`;
  });
}

export function fromShareLines(
  lines: readonly { text: string; file: string; line: number }[],
): Buffer {
  let first: RegExpExecArray | undefined;
  const distinct = new Map(lines.map((each) => [each.text.trim().toLowerCase(), each]));
  const shares = [...distinct].map(([text, place]) => {
    const match = LINE.exec(text);
    if (!match) throw new InputError('is not a share, or is cut short', place);
    first ??= match;
    if (match[1] !== first[1] || match[4].length !== first[4].length)
      throw new InputError('is a share of another secret, or is cut short', place);
    return {
      threshold: Number(match[2]),
      member: Number(match[3]),
      pieces: cut(match[4], PIECE.digits),
    };
  });
  if (shares.length === 0) throw new InputError('none was given', { item: 'shares' });
  const numbers = shares[0].pieces.map((_, at) =>
    combineShares(shares.map((share) => ({ ...share, value: BigInt(`0x${share.pieces[at]}`) }))),
  );
  const framed = Buffer.from(
    numbers.map((number) => number.toString(16).padStart(2 * PIECE.bytes, '0')).join(''),
    'hex',
  );
  const end = 2 + framed.readUInt16BE(0);
  const secret = framed.subarray(2, end);
  if (checkOf(secret).equals(framed.subarray(end, end + CHECK_BYTES))) return secret;
  throw new InputError('do not give a whole secret: one is damaged', { item: 'shares' });
}
