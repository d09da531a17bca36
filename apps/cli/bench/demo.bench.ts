// The whole loop through the built command: survey, plan, rollout, and 200 frames each way.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findDataset, report } from '@motewise/test-support/bench';
import type { Comparison } from '../src/demo/compare.js';

const BIN = fileURLToPath(new URL('../bin/motewise.js', import.meta.url));

function measure(name: string, args: string[]): void {
  const command = [BIN, 'demo', '--frames', '200', '--json', ...args];
  const output = execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' });
  const result = JSON.parse(output) as Comparison;
  for (const mode of ['unplanned', 'planned'] as const) {
    const { taken, delivered, collisions, radioOnSlots, slots, latencyMs } = result[mode];
    const target = mode === 'planned' ? { atLeast: 99.9 } : {};
    report(`${name}, ${mode}: delivered`, (100 * delivered) / taken, '%', target);
    report(`${name}, ${mode}: collisions`, collisions, '');
    report(`${name}, ${mode}: radio on`, (100 * radioOnSlots) / (slots * result.nodes), '%');
    report(`${name}, ${mode}: mean latency`, (latencyMs?.mean ?? NaN) / 1000, 's');
  }
}

measure('Generated', []);
const trace = findDataset('k7/6tisch-grenoble.k7.gz');
if (trace) measure('6TiSCH', [trace, '--sink', '0']);
