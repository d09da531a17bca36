export { InputError } from '@motewise/core';
export { readDimacs, type DimacsGraph } from './dimacs.js';
export type { NetworkFormat } from './network/formats.js';
export { readNetwork, type ReadNetworkOptions } from './network/read-network.js';
export { readJson } from './read-json.js';
export { readText, type ReadTextOptions } from './read-text.js';
export type { DrawablePlan } from './svg/drawable-plan.js';
export { networkSvg } from './svg/network-svg.js';
export { planSvg } from './svg/plan-svg.js';
