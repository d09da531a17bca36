export { InputError } from '@motewise/core';
export { localize, type Localization, type LocalizeOptions, type Position } from './localize.js';
export { checkEmbedding } from './check-embedding.js';
export { embed, type EmbedAlgorithm, type Embedding, type EmbedOptions } from './embed.js';
