import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toModule } from './promise/api-module.js';
import { publicProjects } from './workspace.js';

const algorithms = publicProjects().filter(({ manifest }) =>
  manifest.nx.tags.includes('layer:algorithm'),
);
/** A package whose functions take one of these also exports the function that makes it. */
const MAKERS = { Graph: 'createGraph', Network: 'createNetwork', Random: 'createRandom' };
const BUILT_IN =
  /^(Array(Like)?|Extract|Iterable|Omit|Partial|Pick|Promise|Readonly(Map|Set)?|Record|Required|NonNullable|\w+\dArray)$/;

describe.each(algorithms.map((each) => [each.name, each]))('%s', (_, { folder, manifest }) => {
  const snapshot = readFileSync(join(folder, 'api.txt'), 'utf8');
  const exported = toModule(snapshot).entries.get(manifest.name);
  const [, signatures] = snapshot.replace(/'.*?'/g, '').split(/^# /m);

  test('exports InputError, each type that its signatures name, and what makes their arguments', () => {
    const parameters = signatures.match(/(?<=^\w+ \w+<)\w+/gm) ?? [];
    const types = signatures
      .match(/\b[A-Z][a-z]\w*/g)
      .filter((name) => !BUILT_IN.test(name) && !parameters.includes(name));
    const makers = types.flatMap((name) => MAKERS[name.replace(/Like$/, '')] ?? []);
    const wanted = new Set(['InputError', ...types, ...makers]);
    expect([...wanted].filter((name) => !exported.includes(name) && !(name in globalThis))).toEqual(
      [],
    );
  });

  test('has examples that import no other package of ours', () => {
    const readme = readFileSync(join(folder, 'README.md'), 'utf8');
    expect(new Set(readme.match(/(?<=from ')@motewise\/[\w-]+/g))).toEqual(
      new Set([manifest.name]),
    );
  });
});
