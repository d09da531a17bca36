import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { addDiskCover } from './broadcast/disk-cover.js';
import { addFlood } from './broadcast/flood.js';
import { addNeighborcast } from './broadcast/neighborcast.js';
import { addRelays } from './broadcast/relays.js';
import { addBarrier } from './coverage/barrier.js';
import { addInterdict } from './coverage/interdict.js';
import { addLifetime } from './coverage/lifetime.js';
import { addOpenBridges } from './coverage/open-bridges.js';
import { addDemo } from './demo/demo.js';
import { addColor } from './graphs/color.js';
import { addMis } from './graphs/mis.js';
import { addHil } from './hil/hil.js';
import { addFileOptions } from './input/read-options.js';
import { addCapacity } from './links/capacity.js';
import { addDiscovery } from './links/discovery.js';
import { addRoute } from './links/route.js';
import { addStream } from './links/stream.js';
import { addTopology } from './links/topology.js';
import { addFormation } from './mobile/formation.js';
import { addPatrol } from './mobile/patrol.js';
import { addSecret } from './mobile/secret.js';
import { addConvert } from './network/convert.js';
import { addInspect } from './network/inspect.js';
import { addReport } from './network/report.js';
import { addFacility } from './placement/facility.js';
import { addLocalize } from './placement/localize.js';
import { addAddRelays } from './planning/add-relays.js';
import { addPlan } from './planning/plan.js';
import { addRepair } from './planning/repair.js';
import { addSinglePoints } from './planning/single-points.js';
import { addVerify } from './planning/verify.js';
import { addAverage } from './readings/average.js';
import { addFuse } from './readings/fuse.js';
import { addSelectSensors } from './readings/select-sensors.js';
import { addAccess } from './site/access.js';
import { addArchive } from './site/archive.js';
import { addBridge } from './site/bridge.js';
import { addGateway } from './site/gateway.js';
import { addInit } from './site/init.js';

/**
 * The verbs under the headings of `--help`. Each heading is a folder here.
 * A verb imports its packages only when it runs, so that `--help` loads none of them.
 */
const VERBS = {
  'Look at a network:': [addInspect, addReport, addConvert],
  'Plan it:': [addPlan, addVerify, addRepair, addSinglePoints, addAddRelays],
  'Try it in simulation:': [addDemo],
  'Run a site:': [addInit, addGateway, addAccess, addArchive, addBridge],
  'Test firmware:': [addHil],
  'Work with readings:': [addFuse, addSelectSensors, addAverage],
  'Slots and cluster heads:': [addColor, addMis],
  'Broadcast:': [addRelays, addFlood, addNeighborcast, addDiskCover],
  'Links, power and routes:': [addTopology, addCapacity, addRoute, addStream, addDiscovery],
  'Positions and placement:': [addLocalize, addFacility],
  'Coverage:': [addLifetime, addBarrier, addInterdict, addOpenBridges],
  'Mobile nodes:': [addFormation, addPatrol, addSecret],
};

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
  for (const [heading, verbs] of Object.entries(VERBS)) {
    program.commandsGroup(heading);
    for (const addVerb of verbs) addVerb(program);
  }
  return program.commandsGroup('Help:').helpCommand(true);
}
