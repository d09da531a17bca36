export { openBench, type Bench } from './bench.js';
export { examineRig, type Finding } from './doctor.js';
export { RigError } from './rig-error.js';
export type { AirRecord, Jamming } from './rig/air.js';
export type { RigNode, Sensor } from './rig/rig-node.js';
export type { Rig, TakenReading } from './rig/rig.js';
export type { RigOptions } from './rig/start-rig.js';
export { runRig, type RunOptions, type RunOutcome } from './run/run-rig.js';
export { scanBoards } from './scan.js';
