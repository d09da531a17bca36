import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publicProjects, ROOT } from '../workspace.js';
import { apiBreaks } from './api-breaks.js';
import { commandBreaks } from './command-breaks.js';
import { wireBreaks } from './wire-breaks.js';

const RELEASES = join(ROOT, 'tools/packaging/released');
const LAYERS = ['layer:foundation', 'layer:algorithm', 'layer:system', 'layer:app'];
const layerOf = ({ manifest }) => LAYERS.findIndex((tag) => manifest.nx.tags.includes(tag));
// Where two packages export a type of one name, a third means that of the lower layer, or the protocol's.
const rankOf = (project) => (project.name === 'protocol' ? 0.5 : layerOf(project));
const projects = publicProjects().sort((a, b) => rankOf(a) - rankOf(b));
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');
const today = (name, file) => read(join(projects.find((each) => each.name === name).folder, file));
const libraries = (textOf) =>
  new Map(projects.filter(({ name }) => name !== 'cli').map(({ name }) => [name, textOf(name)]));

describe.each(readdirSync(RELEASES).filter((name) => /^\d/.test(name)))('release %s', (version) => {
  const released = (name, file) => read(join(RELEASES, version, `${name}.${file}`));

  test('still has all its packages', () => {
    const names = readdirSync(join(RELEASES, version)).map((file) => file.split('.')[0]);
    expect(projects.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  });

  test('keeps every export, none of them narrower', () => {
    const was = libraries((name) => released(name, 'api.txt'));
    const now = libraries((name) => today(name, 'api.txt'));
    expect(apiBreaks(was, now)).toEqual([]);

    // The same files, with a field gone that only other packages' functions reach.
    now.set('core', now.get('core').replace('  readonly effort?: number;\n', ''));
    expect(apiBreaks(was, now)).toContain('@motewise/planner planNetwork(options).effort: is gone');
  });

  test('keeps every verb and flag', () => {
    const [was, now] = [released('cli', 'api.txt'), today('cli', 'api.txt')];
    expect(commandBreaks(was, now)).toEqual([]);
    expect(commandBreaks(was, now.replaceAll('--sink ', '--root '))).toContain(
      'motewise plan: --sink is gone',
    );
  });

  test('keeps every message and field', () => {
    const [was, now] = [released('protocol', 'wire.txt'), today('protocol', 'wire.txt')];
    expect(wireBreaks(was, now)).toEqual([]);
    expect(wireBreaks(was, now.replace('1 sender:', '91 sender:'))).toHaveLength(1);
  });
});
