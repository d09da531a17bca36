export { InputError, type Progress, type Verdict } from '@motewise/core';
export { checkReports } from './check-reports.js';
export {
  createDevices,
  type Device,
  type DeviceMessage,
  type DeviceStep,
  type Report,
  type Sample,
} from './device.js';
export { PROTOCOL_NAMES, WITHOUT_GAPS, type Measures, type ProtocolName } from './protocols.js';
export { simulatePatrol, type Patrol, type PatrolOptions } from './simulate.js';
export type { Place, Terrain } from './terrain.js';
