import { BaseSequencer, createVitest, type TestSpecification } from 'vitest/node';

/** Runs test files in the order given, and starts no test after `limitMs`. Gives the files left unfinished. */
export async function runTests(
  files: readonly string[],
  limitMs: number,
): Promise<{ passed: boolean; left: string[] }> {
  class InOrder extends BaseSequencer {
    override sort(all: TestSpecification[]): Promise<TestSpecification[]> {
      return Promise.resolve(
        all.toSorted((a, b) => files.indexOf(a.moduleId) - files.indexOf(b.moduleId)),
      );
    }
  }
  let isLate = false;
  const finished = new Set<string>();
  const vitest = await createVitest('test', {
    watch: false,
    // The rigs that need QEMU are too slow for this.
    project: ['unit', 'virtual'],
    sequence: { sequencer: InOrder },
    reporters: [
      'dot',
      { onTestModuleEnd: ({ moduleId }) => void (isLate || finished.add(moduleId)) },
    ],
  });
  const stop = (): void => {
    isLate = true;
    void vitest.cancelCurrentRun('keyboard-input');
  };
  const timer = Number.isFinite(limitMs) ? setTimeout(stop, limitMs) : undefined;
  const { testModules, unhandledErrors } = await vitest.start([...files]);
  clearTimeout(timer);
  await vitest.close();
  return {
    passed: unhandledErrors.length === 0 && testModules.every((each) => each.state() !== 'failed'),
    left: isLate ? files.filter((file) => !finished.has(file)) : [],
  };
}
