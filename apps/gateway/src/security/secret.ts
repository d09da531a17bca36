import { pbkdf2Sync, randomBytes, timingSafeEqual } from 'node:crypto';

/** Mosquitto's default. A secret is 256 random bits, so stretching it would add nothing. */
const ITERATIONS = 101;
const KEY_CHARACTERS = 12;

/** Mosquitto's PBKDF2-SHA512 format, so that one secret serves both brokers. */
export const HASH_FORMAT = /^\$7\$101\$[\w+/]{16}\$[\w+/]{86}==$/;

function hashWith(salt: Buffer, secret: string): string {
  const hash = pbkdf2Sync(secret, salt, ITERATIONS, 64, 'sha512');
  return `$7$${ITERATIONS}$${salt.toString('base64')}$${hash.toString('base64')}`;
}

/** The start of a secret says whose it is, and is no secret itself. */
export const keyOf = (secret: string): string => secret.slice(0, KEY_CHARACTERS);

export function createSecret(): { secret: string; key: string; hash: string } {
  const secret = `mw_${randomBytes(39).toString('base64url')}`;
  return { secret, key: keyOf(secret), hash: hashWith(randomBytes(12), secret) };
}

export function matchesHash(secret: string, hash: string): boolean {
  const salt = Buffer.from(hash.split('$')[3], 'base64');
  return timingSafeEqual(Buffer.from(hashWith(salt, secret)), Buffer.from(hash));
}
