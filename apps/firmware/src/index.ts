export { buildFirmware, FIRMWARE_SOURCE, type BuildOptions, type Firmware } from './build.js';
export { buildNeeds, findProgram, type Need } from './needs.js';
export type { Target } from './targets.js';
