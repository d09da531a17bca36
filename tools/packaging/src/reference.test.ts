import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { expect, test } from 'vitest';
import { writeReference } from './reference.js';
import { withDependencies } from './workspace.js';

test('the reference lists each entry point, and has a page for a function with its comment', async () => {
  const folder = scratchFolder();
  await writeReference(withDependencies(['graph']), folder);
  const page = (path) => readFileSync(join(folder, path), 'utf8').replace(/<.*?>/g, '');
  expect(page('index.html')).toContain('@motewise/graph/layout');
  expect(page('functions/_motewise_graph.hopCounts.html')).toContain('The fewest edges from node');
});
