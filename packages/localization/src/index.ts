export { InputError } from '@motewise/core';
export { localize, type Localization, type LocalizeOptions, type Position } from './localize.js';
