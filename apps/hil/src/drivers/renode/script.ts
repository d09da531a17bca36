// Lays out the folder that Renode runs in. Its monitor splits paths at blanks, so it is given only plain names.
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quote } from '@motewise/core';
import type { BoardSpec } from '../../file/rig-schema.js';
import { RigError } from '../../rig-error.js';

const PLUGIN = fileURLToPath(new URL('../../../renode', import.meta.url));
const DEFAULT_PLATFORM = 'platforms/cpus/nrf52840.repl';
export const SCRIPT = 'bench.resc';

/** Renode's models, and ours that take their place. */
const MODELS = {
  'Wireless.NRF52840_Radio': 'Motewise.Radio',
  'Miscellaneous.NRF52840_PPI': 'Motewise.Ppi',
  'Miscellaneous.NRF52840_RNG': 'Motewise.Rng',
};

export interface Places {
  readonly scratch: string;
  readonly rigFolder: string;
  readonly renodeRoot?: string;
}

/** Gives the function that copies a platform, with those that it uses, and returns the copy's name. */
function platformCopier({ scratch, rigFolder, renodeRoot }: Places): (name: string) => string {
  const copies = new Map<string, string>();
  function copy(name: string, near: string): string {
    const shipped = renodeRoot === undefined ? [] : ['', 'platforms/boards', 'platforms/cpus'];
    const file = [near, ...shipped.map((each) => join(renodeRoot ?? '', each))]
      .flatMap((folder) => [resolve(folder, `${name}.repl`), resolve(folder, name)])
      .find((each) => each.endsWith('.repl') && existsSync(each));
    if (!file) throw new RigError(`the platform ${quote(name)} is neither in ${near} nor Renode's`);
    const known = copies.get(file);
    if (known) return known;
    const own = `platform-${copies.size}.repl`;
    copies.set(file, own);
    let text = readFileSync(file, 'utf8')
      .replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n')
      .replace(/^using +"(.+?)"/gm, (_, used: string) => `using "${copy(used, dirname(file))}"`)
      // A test must not depend on a download. The block that held the line may not be left empty.
      .replace(/ApplySVD +@https?:\S+/g, 'WhatIsAt 0');
    for (const [theirs, ours] of Object.entries(MODELS)) text = text.replaceAll(theirs, ours);
    writeFileSync(join(scratch, own), text);
    return own;
  }
  return (name) => copy(name, rigFolder);
}

/** The script makes a machine for each board, and then serves the bench, which listens on `port`. */
export function writeScript(boards: readonly BoardSpec[], places: Places, port: number): void {
  const { scratch, rigFolder, renodeRoot } = places;
  const link = (target: string, name: string): string => {
    symlinkSync(target, join(scratch, name));
    return `@${name}`;
  };
  // Renode takes the length of a link for that of its file.
  const copy = (file: string, name: string): string => {
    copyFileSync(file, join(scratch, name));
    return `@${name}`;
  };
  if (renodeRoot) for (const name of ['platforms', 'scripts']) link(join(renodeRoot, name), name);
  // One file, since each takes Renode seconds to compile.
  const sources = readdirSync(PLUGIN).map((name) => readFileSync(join(PLUGIN, name), 'utf8'));
  writeFileSync(join(scratch, 'Bench.cs'), sources.join('\n'));
  const copyPlatform = platformCopier(places);

  const machines = boards.flatMap(({ platform, image = '', script, uart = '' }, at) => [
    `emulation CreateBoard "board${at}"`,
    `mach set "board${at}"`,
    `machine LoadPlatformDescription @${copyPlatform(platform ?? DEFAULT_PLATFORM)}`,
    ...['macro reset', '"""'],
    `sysbus ${/^\.i?hex$/i.test(extname(image)) ? 'LoadHEX' : 'LoadELF'} ${copy(image, `image-${at}`)}`,
    '"""',
    ...(script ? [`$image=@image-${at}`, `include ${copy(script, `script-${at}.resc`)}`] : []),
    'runMacro $reset',
    `machine AddToBench "${uart}"`,
    'mach clear',
  ]);
  const lines = ['logLevel 3', `path add ${link(rigFolder, 'rig')}`, 'include @Bench.cs'];
  const all = [...lines, ...machines, `emulation ServeBench ${port}`];
  writeFileSync(join(scratch, SCRIPT), `${all.join('\n')}\n`);
}
