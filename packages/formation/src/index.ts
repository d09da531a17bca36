export { InputError, type Progress, type Verdict } from '@motewise/core';
export { checkChain, checkConnected } from './check.js';
export { formChain, type Chain, type ChainOptions, type ChainStrategy } from './form-chain.js';
export { gather, type GatherOptions, type GatherStrategy } from './gather.js';
export { goToTheMean, goToTheMiddle, hop, moveOnBisector, type Hop } from './rules/chain-rules.js';
export { cutTheCorner, type Move } from './rules/cut-the-corner.js';
export { goToTheCenter, goTowardTheCenter } from './rules/go-to-the-center.js';
export type { Formation, Robot, RunOptions } from './run.js';
export type { Vector } from './vector.js';
