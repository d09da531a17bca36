import { statSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import type { Rule } from 'eslint';
import { importsOf } from './imports.js';

const known = new Map<string, { changedMs: number; files: string[] }>();

/** An editor keeps ESLint running, so a file is read again once it has changed. */
function filesImportedBy(file: string): string[] {
  const changedMs = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedMs === undefined) return [];
  let entry = known.get(file);
  if (entry?.changedMs !== changedMs) {
    entry = { changedMs, files: importsOf(file).flatMap((each) => each.file ?? []) };
    known.set(file, entry);
  }
  return entry.files;
}

/** The shortest chain of imports from `start` to `goal`, with both. It skips, and adds to, `seen`. */
function chainOfImports(start: string, goal: string, seen: Set<string>): string[] | undefined {
  const chains = [[start]];
  for (const chain of chains) {
    const last = chain[chain.length - 1];
    if (last === goal) return chain;
    if (seen.has(last)) continue;
    seen.add(last);
    for (const next of filesImportedBy(last)) chains.push([...chain, next]);
  }
  return undefined;
}

/**
 * Forbids import cycles among the files of a project; nx forbids those among projects. The usual rule,
 * `import/no-cycle`, passes over imports of types, which tie two files together for a reader all the same.
 */
export const noImportCycles: Rule.RuleModule = {
  meta: { type: 'problem', schema: [], messages: { cycle: 'Import cycle: {{files}}' } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const seen = new Set<string>();
      for (const { file, offset } of importsOf(filename, sourceCode.text)) {
        const chain = file && chainOfImports(file, filename, seen);
        if (!chain) continue;
        seen.clear();
        const names = [filename, ...chain].map((each) => relative(dirname(filename), each));
        const loc = sourceCode.getLocFromIndex(offset);
        context.report({ loc, messageId: 'cycle', data: { files: names.join(' → ') } });
      }
    },
  }),
};
