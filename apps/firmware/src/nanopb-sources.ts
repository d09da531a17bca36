import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError } from '@motewise/core';
import { run } from './run.js';
import { ensureFolder } from './staged-folder.js';

export const NANOPB_FILES = ['pb_common.c', 'pb_decode.c', 'pb_encode.c'];

const APT_LIST = '/etc/apt/sources.list';
const APT_PARTS = '/etc/apt/sources.list.d';

/** The system's own package sources, with source packages in place of binary ones. */
async function writeSourceLists(folder: string): Promise<void> {
  const parts = existsSync(APT_PARTS) ? readdirSync(APT_PARTS) : [];
  const files = [APT_LIST, ...parts.map((name) => join(APT_PARTS, name))].filter(existsSync);
  for (const [at, file] of files.entries()) {
    const extension = /\.(list|sources)$/.exec(file)?.[1];
    if (extension === undefined) continue;
    const text = readFileSync(file, 'utf8')
      .replace(/^\s*deb\s/gm, 'deb-src ')
      .replace(/^Types:.*$/gim, 'Types: deb-src');
    await writeFile(join(folder, `${at}.${extension}`), text);
  }
}

/** Debian's nanopb package has the generator but no C sources. This needs no root, and leaves apt's state alone. */
async function fetchSources(draft: string): Promise<void> {
  const apt = join(draft, 'apt');
  for (const folder of ['parts', 'lists/partial', 'cache']) {
    await mkdir(join(apt, folder), { recursive: true });
  }
  await writeSourceLists(join(apt, 'parts'));
  const options = [
    'Dir::Etc::SourceList=/dev/null',
    `Dir::Etc::SourceParts=${apt}/parts`,
    `Dir::State::Lists=${apt}/lists`,
    `Dir::Cache=${apt}/cache`,
  ].flatMap((option) => ['-o', option]);
  // A third party's repository may have no sources, which does not matter if another has these.
  await run('apt-get', [...options, 'update'], apt).catch(() => undefined);
  await run('apt-get', [...options, 'source', '--download-only', 'nanopb'], apt);
  const archive = (await readdir(apt)).find((name) => /\.orig\.tar\.\w+$/.test(name)) ?? 'nanopb';
  await run('tar', ['-xf', join(apt, archive), '--strip-components=1'], draft);
  await rm(apt, { recursive: true });
}

/** The folder of nanopb's C sources: `NANOPB_DIR`, or a copy that is fetched once into `cache`. */
export async function nanopbSources(cache: string): Promise<string> {
  const given = process.env.NANOPB_DIR;
  if (given) {
    if (NANOPB_FILES.every((name) => existsSync(join(given, name)))) return resolve(given);
    throw new InputError(`${given} does not hold ${NANOPB_FILES.join(', ')}`, {
      item: 'NANOPB_DIR',
    });
  }
  const folder = join(cache, 'nanopb');
  try {
    await ensureFolder(folder, fetchSources);
  } catch (error) {
    const advice = 'set NANOPB_DIR to a folder that holds nanopb 0.4';
    throw new InputError(`cannot be fetched: ${advice}. ${(error as Error).message}`, {
      item: "nanopb's sources",
    });
  }
  return folder;
}
