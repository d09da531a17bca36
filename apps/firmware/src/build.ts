import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '@motewise/core';
import { NANOPB_FILES, nanopbSources } from './nanopb-sources.js';
import { buildNeeds, findProgram, GENERATOR } from './needs.js';
import { run } from './run.js';
import { ensureFolder } from './staged-folder.js';
import { COMMON_FLAGS, TARGETS, type Target } from './targets.js';

/** The folder that holds the shipped `core` and `ports`. */
export const FIRMWARE_SOURCE = fileURLToPath(new URL('..', import.meta.url));

const SCHEMAS = ['motewise', 'serial'];

export interface BuildOptions {
  /** Default `microbit`. */
  readonly target?: Target;
  /** A changed copy of `FIRMWARE_SOURCE`. */
  readonly source?: string;
}

export interface Firmware {
  /** An ELF file; for the host, a program. */
  readonly image: string;
  /** The same in Intel HEX, for a board. */
  readonly hex?: string;
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) throw new InputError('is missing from the firmware', { file: folder });
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name }) => join(folder, name))
    .sort();
}

function fingerprint(files: readonly string[], flags: readonly string[]): string {
  const hash = createHash('sha256').update(flags.join(' '));
  for (const file of files) hash.update(`\0${basename(file)}\0`).update(readFileSync(file));
  return hash.digest('hex').slice(0, 16);
}

/** Builds the node, unless the same sources were built before. Images are kept in `~/.cache/motewise`. */
export async function buildFirmware(options: BuildOptions = {}): Promise<Firmware> {
  const { target = 'microbit', source = FIRMWARE_SOURCE } = options;
  const { compiler, flags, objcopy } = TARGETS[target];
  const missing = buildNeeds(target).find(({ program }) => !findProgram(program));
  if (missing) throw new InputError(`is missing: ${missing.install}`, { item: missing.program });

  const cache = resolve(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'motewise');
  const nanopb = await nanopbSources(cache);
  const protos = dirname(createRequire(import.meta.url).resolve('@motewise/protocol/serial.proto'));
  const [core, port] = [resolve(source, 'core'), resolve(source, 'ports', target)];
  const sources = [core, port].flatMap(filesIn);
  const libraries = NANOPB_FILES.map((name) => join(nanopb, name));
  const key = fingerprint(
    [...sources, ...libraries, ...filesIn(protos)],
    [...COMMON_FLAGS, ...flags('')],
  );
  const folder = join(cache, `${target}-${key}`);

  await ensureFolder(folder, async (draft) => {
    const schemas = SCHEMAS.map((name) => `${name}.proto`);
    await run(GENERATOR, ['-s', 'mangle_names:M_STRIP_PACKAGE', '-D', draft, ...schemas], protos);
    const includes = ['-I', core, '-I', draft, '-isystem', nanopb];
    const generated = SCHEMAS.map((name) => `${name}.pb.c`);
    const inputs = [...sources.filter((file) => file.endsWith('.c')), ...generated, ...libraries];
    await run(
      compiler,
      [...COMMON_FLAGS, ...flags(port), ...includes, ...inputs, '-o', 'node.elf'],
      draft,
    );
    if (objcopy) await run(objcopy, ['-O', 'ihex', 'node.elf', 'node.hex'], draft);
  });
  return { image: join(folder, 'node.elf'), hex: objcopy && join(folder, 'node.hex') };
}
