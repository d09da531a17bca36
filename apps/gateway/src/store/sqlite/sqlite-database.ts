import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { InputError } from '@motewise/core';
import type { Batch, Committed, Database } from '../database.js';
import { lockFolder, prepareStore, storeFile } from './file.js';
import { packReadings } from './packed-readings.js';
import { SqliteReader } from './reader.js';
import type { WriterReply, WriterRequest } from './writer-thread.js';

/** The built file, whether this one runs from `dist` or, under test, from `src`. */
const THREAD_FILE = new URL('../../../dist/store/sqlite/writer-thread.js', import.meta.url);

/** One gateway's store, in a folder. Commits must not overlap. */
class SqliteDatabase extends SqliteReader implements Database {
  readonly isShared = false;
  readonly leads = true;
  /** Started by the first commit, and again if it has died. */
  private writer: Worker | undefined;

  constructor(
    private readonly file: string,
    private readonly unlock: () => void,
  ) {
    super(file);
  }

  async tryToLead(): Promise<void> {}

  async commit({ readings, ...rest }: Batch): Promise<Committed> {
    this.writer ??= new Worker(THREAD_FILE, { workerData: this.file, execArgv: [] }).on(
      'error',
      () => {
        this.writer = undefined;
      },
    );
    const packed = packReadings(readings);
    this.writer.postMessage({ ...rest, packed } satisfies WriterRequest, [packed.buffer]);
    const [reply] = (await once(this.writer, 'message')) as [WriterReply];
    if ('fault' in reply) throw new Error(reply.fault);
    return reply;
  }

  override async close(): Promise<void> {
    try {
      await super.close();
      this.writer?.postMessage('close' satisfies WriterRequest);
      if (this.writer) await once(this.writer, 'exit');
    } finally {
      this.unlock();
    }
  }
}

/** Opens or creates the store in `folder`, for this gateway alone. */
export function openSqlite(folder: string): Database {
  let unlock: (() => void) | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    unlock = lockFolder(folder);
    return new SqliteDatabase(prepareStore(folder), unlock);
  } catch (error) {
    unlock?.();
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot open the store: ${(error as Error).message}`, {
      file: storeFile(folder),
    });
  }
}
