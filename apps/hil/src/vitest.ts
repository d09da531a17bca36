import { test as base, type TestAPI } from 'vitest';
import type { Bench } from './bench.js';
import { readRigFile } from './file/rig-file.js';
import { isSkippable, openBenchFor, rigOptions, rigPathFor } from './fixtures/environment.js';
import { keepIfAsked, leaveEvidence, type FailedTest } from './fixtures/failure.js';
import { lackOf, type Requirements } from './fixtures/requirements.js';
import type { Rig, RigOptions } from './rig/rig.js';

export { describe, expect } from 'vitest';
export { declareBoardTests } from './fixtures/board-tests.js';
export type { Requirements };

export interface RigFixtures {
  /** A fresh rig whose boards have started. */
  rig: Rig;
  /** For a test that wants options, or several rigs in turn. */
  startRig: (options?: RigOptions) => Promise<Rig>;
  /** Skips the test, with the reason, unless the rig has all of this. */
  needs: (requirements: Requirements) => void;
}

/** Opens the bench at first use, and only once for a file. */
type BenchSource = (testFile: string) => Promise<Bench>;

const extended = base.extend<RigFixtures & { benchSource: BenchSource }>({
  benchSource: [
    // Vitest finds a fixture's needs in its first parameter, which must be a pattern.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      let opening: Promise<Bench> | undefined;
      await use((testFile) => (opening ??= openBenchFor(testFile)));
      await (await opening?.catch(() => undefined))?.close();
    },
    { scope: 'file' },
  ],
  async needs({ task }, use) {
    const spec = await readRigFile(rigPathFor(task.file.filepath));
    await use((requirements) => {
      const lack = lackOf(spec, requirements);
      if (lack !== undefined) task.context.skip(lack);
    });
  },
  async startRig({ benchSource, task }, use) {
    const { context, file, name, id } = task;
    const failed = (): FailedTest => {
      const message = task.result?.errors?.[0]?.message;
      return { rigPath: rigPathFor(file.filepath), name, id, message };
    };
    let rig: Rig | undefined;
    context.onTestFailed(async () => {
      const evidence = rig && (await leaveEvidence(rig, failed()));
      const [error] = task.result?.errors ?? [];
      if (error && evidence) error.message += `\n${evidence}`;
    });
    await use(async (options) => {
      const bench = await benchSource(file.filepath).catch((error: unknown) => {
        if (isSkippable(error)) context.skip(error.message);
        throw error;
      });
      const onLack = (reason: string): void => context.skip(reason);
      return (rig = await bench.start({ ...rigOptions(), onLack, ...options }));
    });
    if (rig && task.result?.state === 'fail' && !task.fails) await keepIfAsked(rig, failed());
    await rig?.close();
  },
  rig: async ({ startRig }, use) => use(await startRig()),
});

/** Vitest's `test`, with a rig: the one that `MOTEWISE_RIG` names, or the one beside the test file. */
export const test = extended as unknown as TestAPI<RigFixtures>;
