export { InputError, type SearchOptions, type Verdict } from '@motewise/core';
export { createNetwork, type Network, type NetworkLike, type PathLoss } from '@motewise/radio';
export type { Point } from '@motewise/geometry';
export { localize, type Localization, type LocalizeOptions, type Position } from './localize.js';
export { checkEmbedding } from './check-embedding.js';
export { embed, type EmbedAlgorithm, type Embedding, type EmbedOptions } from './embed.js';
