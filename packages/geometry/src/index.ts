export { InputError } from '@motewise/core';
export { createPointIndex, type PointIndex } from './point-index.js';
export { distance, withinRange, type Point } from './point.js';
