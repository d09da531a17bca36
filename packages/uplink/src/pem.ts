import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { InputError } from '@motewise/core';

export interface Pem {
  readonly cert?: Buffer;
  readonly key?: Buffer;
  readonly ca?: Buffer;
}

/** Reads PEM files, and makes sure that they go together. `item` names them in the error. */
export function readPem(
  item: string,
  paths: { cert?: string; key?: string; ca?: string } | undefined,
): Pem | undefined {
  if (paths === undefined) return undefined;
  try {
    const [cert, key, ca] = [paths.cert, paths.key, paths.ca].map((path) =>
      path === undefined ? undefined : readFileSync(path),
    );
    if (ca && !ca.includes('-----BEGIN')) throw new Error(`${paths.ca} holds no PEM certificate`);
    createSecureContext({ cert, key, ca });
    return { cert, key, ca };
  } catch (error) {
    throw new InputError(`cannot use the files: ${(error as Error).message}`, { item });
  }
}
