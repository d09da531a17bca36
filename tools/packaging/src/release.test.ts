import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { npm } from './pack.js';
import { publicProjects, ROOT } from './workspace.js';

test('nx release versions a package and those that use it, and no others', async () => {
  const before = publicProjects();
  const release = [
    'release',
    'patch',
    '--projects=@motewise/patrol',
    '--dry-run',
    '--first-release',
    '--skip-publish',
  ];
  const printed = stripVTControlCharacters(await npm(ROOT, 'exec', '--', 'nx', ...release));
  const written = [...printed.matchAll(/@motewise\/(\S+) .*New version (\S+) written/g)];
  const nextOf = (name) =>
    before.find((each) => each.name === name).manifest.version.replace(/\d+$/, (last) => +last + 1);
  expect(Object.fromEntries(written.map(([, name, version]) => [name, version])), printed).toEqual({
    patrol: nextOf('patrol'),
    cli: nextOf('cli'),
  });
  expect(publicProjects()).toEqual(before);
});
