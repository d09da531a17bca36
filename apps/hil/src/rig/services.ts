import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startBridge, type Bridge } from '@motewise/bridge';
import { startGateway, type Gateway, type GatewaySettings } from '@motewise/gateway';
import { openBroker, type RigBroker } from '../broker.js';
import type { Cleanup } from '../cleanup.js';
import type { RigSpec } from '../file/rig-file.js';
import { asRigFault } from '../rig-error.js';
import type { Journal } from './journal.js';

/** Time stands still while a request is on its way, so it needs next to no lead. */
const BENCH_SETTINGS: GatewaySettings = {
  leadSlots: 8,
  settleMs: 2000,
  absentMs: 10_000,
  patienceMs: 15_000,
};

/** The software behind the boards. */
export interface Services {
  readonly broker: RigBroker;
  readonly bridge: Bridge;
  /** Each start opens the same store. */
  readonly startGateway: () => Promise<Gateway>;
}

export async function startServices(
  spec: RigSpec,
  settings: GatewaySettings,
  journal: Journal,
  cleanup: Cleanup,
): Promise<Services> {
  const data = await mkdtemp(join(tmpdir(), 'motewise-rig-'));
  cleanup.add(() => rm(data, { recursive: true, force: true }));
  const broker = await openBroker(spec.broker);
  cleanup.add(broker.close);
  // A site of its own keeps the rig apart from all else on a shared broker.
  const site = `rig-${randomBytes(6).toString('hex')}`;
  const onProblem = (problem: string): void => journal.add('bridge', problem);
  const bridge = await asRigFault(() =>
    Promise.resolve(startBridge({ url: broker.url, site, spool: data, onProblem })),
  );
  cleanup.add(() => bridge.close());
  return {
    broker,
    bridge,
    startGateway: () =>
      startGateway({
        ...BENCH_SETTINGS,
        surveyRounds: spec.surveyRounds,
        expectedNodes: spec.boards.filter(({ protocol }) => protocol === 'motewise').length,
        ...settings,
        ...{ data, site, broker: broker.url, httpPort: 0, approval: 'manual' as const },
        onLog: (line) => journal.add('gateway', line.trim()),
      }),
  };
}
