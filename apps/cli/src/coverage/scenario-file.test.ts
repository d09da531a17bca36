import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

test('ids that differ by a slip are pointed out', async () => {
  const evaders = [{ route: ['gate', 'hall', 'safe'] }, { route: ['dock', 'Hall ', 'safe'] }];
  const { stderr } = await workspace({ 'e.json': JSON.stringify(evaders) }).run(
    'interdict',
    'e.json',
  );
  expect(stderr).toContain('e.json: "hall" and "Hall " look alike');
});
