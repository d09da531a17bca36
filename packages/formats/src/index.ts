export { InputError } from '@motewise/core';
export type { NetworkFormat } from './network/formats.js';
export { readNetwork, type ReadNetworkOptions } from './network/read-network.js';
export { readText, type ReadTextOptions } from './read-text.js';
