import { createHash } from 'node:crypto';
import { basename, dirname, resolve } from 'node:path';
import { test as base, type TestAPI, type TestContext } from 'vitest';
import { openBench, type Bench } from './bench.js';
import { RigError } from './rig-error.js';
import type { RigNode } from './rig/rig-node.js';
import type { Rig } from './rig/rig.js';
import type { RigOptions } from './rig/start-rig.js';

export { describe, expect } from 'vitest';

export interface RigFixtures {
  /** A fresh rig whose boards have joined. */
  rig: Rig;
  /** For a test that wants options, or several rigs in turn. */
  startRig: (options?: RigOptions) => Promise<Rig>;
}

/** Opens the bench at first use, and only once for a file. */
type BenchSource = (testFile: string) => Promise<Bench>;

function evidenceFolder({ task }: TestContext, rigPath: string): string {
  const name = task.name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60);
  const mark = createHash('sha256').update(task.id).digest('hex').slice(0, 6);
  return resolve(
    process.env.MOTEWISE_RIG_RESULTS || 'hil-results',
    basename(resolve(rigPath.replace(/[^/]*\.ya?ml$/i, ''))),
    `${name}-${mark}`,
  );
}

/** Makes a test skip, with the reason, when it asks a rig for something that the rig cannot do. */
function skipOnLack<Target extends Rig | RigNode>(
  target: Target,
  names: (keyof Target)[],
  { skip }: TestContext,
): void {
  for (const name of names) {
    const call = target[name] as (...args: unknown[]) => Promise<void>;
    target[name] = ((...args: unknown[]) =>
      call(...args).catch((error: unknown) => {
        if (error instanceof RigError && error.isLack) skip(error.message);
        throw error;
      })) as Target[keyof Target];
  }
}

const rigPathFor = (testFile: string): string => process.env.MOTEWISE_RIG || dirname(testFile);

const extended = base.extend<RigFixtures & { benchSource: BenchSource }>({
  benchSource: [
    // Vitest finds a fixture's needs in its first parameter, which must be a pattern.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      let opening: Promise<Bench> | undefined;
      await use((testFile) => (opening ??= openBench(rigPathFor(testFile))));
      await (await opening?.catch(() => undefined))?.close();
    },
    { scope: 'file' },
  ],
  async startRig({ benchSource, task }, use) {
    const { context, file } = task;
    let rig: Rig | undefined;
    context.onTestFailed(async () => {
      if (!rig) return;
      const folder = evidenceFolder(context, rigPathFor(file.filepath));
      await rig.saveEvidence(folder);
      const [error] = task.result?.errors ?? [];
      if (error) error.message += `\nSeed ${rig.seed}. The log and the air are in ${folder}`;
    });
    await use(async (options) => {
      const bench = await benchSource(file.filepath).catch((error: unknown) => {
        if (error instanceof RigError && error.isLack && process.env.CI !== 'true')
          context.skip(error.message);
        throw error;
      });
      const seed = process.env.MOTEWISE_RIG_SEED;
      rig = await bench.start({ seed: seed ? Number(seed) : undefined, ...options });
      skipOnLack(rig, ['restartBroker'], context);
      for (const node of rig.nodes) skipOnLack(node, ['reset', 'powerOff', 'powerOn'], context);
      return rig;
    });
    await rig?.close();
  },
  rig: async ({ startRig }, use) => use(await startRig()),
});

/** Vitest's `test`, with a rig: the one that `MOTEWISE_RIG` names, or the one beside the test file. */
export const test = extended as unknown as TestAPI<RigFixtures>;
