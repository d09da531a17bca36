import { writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { InputError } from '@motewise/core';
import { scratchFolder } from '@motewise/test-support';
import { expect } from 'vitest';
import { readNetwork, type ReadNetworkOptions } from './network/read-network.js';

export type Content = string | Uint8Array;

/** Saves each content under the names a, b, c and so on: no suffix hints at a format. */
export function save(...contents: Content[]) {
  const folder = scratchFolder();
  const paths = contents.map((content, at) => {
    const path = join(folder, 'abcd'[at]);
    writeFileSync(path, content);
    return path;
  });
  return { paths, folder, withoutFolder: (text: string) => text.replaceAll(folder + sep, '') };
}

export async function read(contents: Content | Content[], options: ReadNetworkOptions = {}) {
  const { paths, withoutFolder } = save(...[contents].flat());
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(withoutFolder(message));
  try {
    return { ...(await readNetwork(paths, { ...options, onWarning })), warnings };
  } catch (error) {
    if (error instanceof InputError) error.message = withoutFolder(error.message);
    throw error;
  }
}

/** The message of the InputError that reading must end in. */
export async function faultOf(contents: Content | Content[], options?: ReadNetworkOptions) {
  const outcome = await read(contents, options).catch((error) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return outcome.message;
}
