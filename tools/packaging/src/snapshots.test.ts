import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { apiText, loadDeclarations } from './api-text.js';
import { snapshotsOf } from './snapshots.js';
import { wireText } from './wire-text.js';
import { publicProjects } from './workspace.js';

const projects = publicProjects();
const program = loadDeclarations(projects);

test.each(projects.map((each) => [each.name, each]))(
  'the API of %s is as recorded',
  async (_, project) => {
    for (const [path, built] of await snapshotsOf(program, project, projects)) {
      const recorded = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
      expect(
        built,
        `${path} differs. If the change is meant, run \`npm run api\` and commit it`,
      ).toBe(recorded);
    }
  },
);

test('an API has its exports and what they reach, and nothing private', () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'dist'));
  writeFileSync(
    join(folder, 'dist/index.d.ts'),
    `export { Radio, tune as retune, type Dial } from './radio.js';`,
  );
  writeFileSync(
    join(folder, 'dist/radio.d.ts'),
    `type Band = 'low' | 'high';
     interface Tuning { band?: Band }
     interface Secret { key: string }
     /** A comment. */
     export declare class Radio { private secret: Secret; send(text: string): void }
     export declare class Dial {}
     export declare function tune(tuning: Tuning): number;
     export declare function unlisted(): void;`,
  );
  const manifest = { name: 'sample', exports: { '.': { types: './dist/index.d.ts' } } };
  const project = { name: 'sample', folder, manifest };
  expect(apiText(loadDeclarations([project]), project, [project])).toBe(`# sample

(type only) class Dial {
}
class Radio {
  send(text: string): void;
}
retune = function tune(tuning: Tuning): number;

# Reached, not exported

interface Tuning {
  band?: Band;
}
type Band = 'low' | 'high';`);
});

test('a wire schema has the number, name, rule and type of each field', () => {
  const proto = `syntax = "proto3"; package p;
    message M {
      optional sint32 b_c = 2; repeated Kind a = 1; reserved 9;
      oneof pick { bytes d = 3; } map<string, M> e = 4;
      enum Kind { NONE = 0; SOME = 5; }
    }`;
  expect(wireText(proto)).toBe(`message p.M
  1 a: repeated Kind
  2 b_c: optional sint32
  3 d: oneof pick: bytes
  4 e: map<string, M>
  reserved [[9,9]]
enum p.M.Kind
  0 NONE
  5 SOME`);
});
