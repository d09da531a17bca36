import type { Commands } from './commands.js';
import type { DemandOperations } from './demand-operations.js';
import type { Views } from './views.js';

/** What both a program and the HTTP API can see and do. */
export type Operations = Views & Commands & DemandOperations;
