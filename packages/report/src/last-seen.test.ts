import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { createReport } from './create-report.js';

const HOUR_MS = 3_600_000;
const seen = (id, hoursAgo, role?) => ({ id, role, lastSeenMs: (9000 - hoursAgo) * HOUR_MS });
const both = (from, to) => [
  { from, to },
  { from: to, to: from },
];
const reportOn = (...nodes) =>
  createReport(
    createNetwork({
      nodes: [{ id: 'hub', role: 'gateway' }, ...nodes],
      links: both('hub', 'plug'),
    }),
  );
const cutOff = ({ findings }) =>
  findings.find(({ kind }) => kind === 'cut-off')?.rows.flatMap((row) => row.nodes);

test('a device without a link is cut off only if it has been silent for longer than its kind sleeps', async () => {
  const report = await reportOn(
    seen('plug', 0),
    seen('dozing', 20, 'leaf'),
    seen('flat', 240, 'leaf'),
    seen('bulb', 20),
  );
  expect(cutOff(report)).toEqual(['bulb', 'flat']);
  expect(report.unknown[0]).toContain('no route for dozing, but messages');
  expect(report.html).toContain('last heard 10 days before');
});

test('a time counts only beside that of a connected node', async () => {
  expect(cutOff(await reportOn({ id: 'plug' }, seen('flat', 240, 'leaf')))).toEqual(['flat']);
});

test('the link of a device that is long silent is doubted', async () => {
  const report = await reportOn(seen('plug', 100), seen('dozing', 0, 'leaf'));
  expect([cutOff(report), report.unknown[1]]).toEqual([
    undefined,
    expect.stringContaining('Nothing has come from plug'),
  ]);
});
