export { Medium, type MediumCounts, type MediumOptions, type Signal } from './medium.js';
export type { NodeMemory, NodeOptions } from './node/node-options.js';
export { SIMULATED_FIRMWARE, SimulatedNode } from './node/simulated-node.js';
export type { RadioAction } from './node/transmitter.js';
export { SimulatedBoard, type BoardMemory } from './simulated-board.js';
export { Simulation, type SimulationOptions, type Wiring } from './simulation.js';
export { connectSite, type Site, type SiteOptions } from './site.js';
