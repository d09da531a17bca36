import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Libsql from 'libsql';

/** A lock that the operating system frees if its owner dies. Undefined if another holds it for `waitMs`. */
export function lockFile(file: string, waitMs = 0): (() => void) | undefined {
  const lock = new Libsql(file);
  try {
    lock.exec(`PRAGMA busy_timeout = ${waitMs}; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE`);
  } catch (error) {
    lock.close();
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
  return () => {
    lock.exec('ROLLBACK');
    lock.close();
  };
}

function sync(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** After a power cut, `file` is either whole or as it was. `write` fills the path that it is given. */
export function writeWhole(file: string, write: (draft: string) => void): void {
  const draft = `${file}.partial`;
  const discard = (): void => {
    for (const end of ['', '-journal', '-wal', '-shm']) rmSync(draft + end, { force: true });
  };
  discard();
  try {
    write(draft);
    sync(draft);
    renameSync(draft, file);
    if (process.platform !== 'win32') sync(dirname(file));
  } finally {
    discard();
  }
}
