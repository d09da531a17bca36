// How soon `motewise --help` is done, beside a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fastestOf, report } from '@motewise/test-support/bench';

const BIN = fileURLToPath(new URL('../bin/motewise.js', import.meta.url));
const RUNS = 20;

const timeOf = (...args: string[]): number =>
  fastestOf(RUNS, () => execFileSync(process.execPath, args)).ms;

const [bareMs, helpMs] = [timeOf('--eval', '0'), timeOf(BIN, '--help')];
report('node, doing nothing', bareMs, 'ms');
report('motewise --help', helpMs, 'ms', { atMost: 150 });
report('motewise --help over node', helpMs / bareMs, 'times');
