import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

const FILES = {
  'nodes.csv': 'id,x,y\na,0,0\nb,40,0\n<c>,80,0\nfar,9000,0\n',
  'hops.csv': 'src;dst;power\na;b;-1,5\nb;<c>;\na;far;\n',
  'wanted.csv': 'src,dst\na,<c>\na,far\n',
  'video.csv': 'src,dst,demand_kbps\na,<c>,800\n',
  'heard.csv': 'src,dst,rssi\na,b,-60\nc,d,-60\n',
};

test.each([
  [
    'capacity nodes.csv --links hops.csv',
    { capacity: 1, unusable: [2], links: [{ powerDbm: -1.5 }, {}, {}] },
  ],
  ['capacity nodes.csv --links hops.csv --schedule', { lowerBound: 2, optimal: true }],
  ['capacity heard.csv --algorithm sdp', { chosen: [0, 1] }],
  ['capacity heard.csv --compare', { rules: [{ slots: 1 }, { slots: 1 }, { slots: 1 }] }],
  ['route nodes.csv --requests wanted.csv', { rates: [0.5, 0], unroutable: [1] }],
  ['stream nodes.csv --requests video.csv', { ratesMbps: [0.8], optimal: true }],
])('%s', async (command, json) => {
  const { run, folder } = workspace(FILES);
  const { stdout } = await run(...command.split(' '), '--json', '--svg', 'out.svg');
  expect(JSON.parse(stdout)).toMatchObject(json);
  expect(readFileSync(join(folder, 'out.svg'), 'utf8')).not.toMatch(/<c>|NaN/);
});

test.each([
  ['route nodes.csv --requests wanted.csv --algorithm buckets', 0, 'no path for: a → far'],
  ['route nodes.csv --requests video.csv', 2, 'must be in packets a slot'],
  ['capacity nodes.csv --links heard.csv', 2, 'heard.csv:3: column "src": unknown node "c"'],
  ['capacity nodes.csv', 2, 'holds no links'],
])('%s names the cause', async (command, status, message) => {
  expect(await workspace(FILES).run(...command.split(' '))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});
