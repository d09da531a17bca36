import { Worker } from 'node:worker_threads';
import type { SearchOptions } from '@motewise/core';
import { searchOptions, type SearchFlags } from '../command/options.js';

/**
 * A search never yields to the event loop, so a handler of SIGINT would run only after it. This thread waits
 * under `breakOnSigint` instead, which needs no event loop. Once it has woken, a second Ctrl-C ends the process.
 */
const WATCHER = `
  const { workerData } = require('node:worker_threads');
  try {
    const idle = new Int32Array(new SharedArrayBuffer(4));
    require('node:vm').runInNewContext('Atomics.wait(idle, 0, 0)', { idle }, { breakOnSigint: true });
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    require('node:fs').writeSync(2, '\\nStopping with the best answer so far. Press Ctrl-C again to quit at once.\\n');
    Atomics.store(workerData, 0, 1);
  }`;

let isInterrupted: Int32Array | undefined;

function watch(): Int32Array {
  const flag = new Int32Array(new SharedArrayBuffer(4));
  new Worker(WATCHER, { eval: true, workerData: flag, execArgv: [] }).unref();
  return flag;
}

/** The options of a search that the first Ctrl-C ends, with its best answer so far. */
export function interruptibleSearch(flags: SearchFlags): SearchOptions {
  const flag = (isInterrupted ??= watch());
  const signal = {
    get aborted(): boolean {
      return Atomics.load(flag, 0) === 1;
    },
  };
  return { ...searchOptions(flags), signal };
}
