export { InputError } from '@motewise/core';
export { nearPairs, type NearPairs } from './near-pairs.js';
export { createPointIndex, type PointIndex } from './point-index.js';
export { distance, withinRange, type Point } from './point.js';
