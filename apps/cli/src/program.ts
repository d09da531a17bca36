import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { addFileOptions } from './read-options.js';
import { addAccess } from './verbs/access.js';
import { addArchive } from './verbs/archive.js';
import { addAverage } from './verbs/average.js';
import { addBarrier } from './verbs/barrier.js';
import { addBridge } from './verbs/bridge.js';
import { addCapacity } from './verbs/capacity.js';
import { addColor } from './verbs/color.js';
import { addConvert } from './verbs/convert.js';
import { addDemo } from './verbs/demo.js';
import { addDiscovery } from './verbs/discovery.js';
import { addDiskCover } from './verbs/disk-cover.js';
import { addFacility } from './verbs/facility.js';
import { addFlood } from './verbs/flood.js';
import { addFormation } from './verbs/formation.js';
import { addFuse } from './verbs/fuse.js';
import { addGateway } from './verbs/gateway.js';
import { addHil } from './verbs/hil.js';
import { addInit } from './verbs/init.js';
import { addInspect } from './verbs/inspect.js';
import { addInterdict } from './verbs/interdict.js';
import { addLifetime } from './verbs/lifetime.js';
import { addLocalize } from './verbs/localize.js';
import { addMis } from './verbs/mis.js';
import { addNeighborcast } from './verbs/neighborcast.js';
import { addOpenBridges } from './verbs/open-bridges.js';
import { addPatrol } from './verbs/patrol.js';
import { addSecret } from './verbs/secret.js';
import { addPlan } from './verbs/plan.js';
import { addRelays } from './verbs/relays.js';
import { addReport } from './verbs/report.js';
import { addSelectSensors } from './verbs/select-sensors.js';
import { addRoute } from './verbs/route.js';
import { addStream } from './verbs/stream.js';
import { addTopology } from './verbs/topology.js';
import { addVerify } from './verbs/verify.js';

/** Each verb imports its packages only when it runs, so that `--help` loads none of them. */
const VERBS = [
  addInspect,
  addReport,
  addConvert,
  addPlan,
  addVerify,
  addDemo,
  addInit,
  addGateway,
  addAccess,
  addArchive,
  addBridge,
  addHil,
  addFuse,
  addSelectSensors,
  addAverage,
  addFormation,
  addLifetime,
  addBarrier,
  addPatrol,
  addSecret,
  addInterdict,
  addOpenBridges,
  addColor,
  addMis,
  addRelays,
  addFlood,
  addNeighborcast,
  addDiskCover,
  addTopology,
  addCapacity,
  addRoute,
  addStream,
  addFacility,
  addDiscovery,
  addLocalize,
];

function readVersion(): string {
  const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

export function createProgram(): Command {
  const program = new Command('motewise')
    .description('Measure, plan, prove and run wireless sensor networks.')
    .version(readVersion())
    .configureOutput({
      outputError: (message, write) => write(message.replace(/^error:/, 'motewise:')),
    })
    .exitOverride();
  addFileOptions(program);
  for (const addVerb of VERBS) addVerb(program);
  return program;
}
