import { expect, it, onTestFinished } from 'vitest';
import { Committer } from './committer.js';

/** A committer on a disk that can be full. An empty commit works even then. */
function open() {
  const disk = { isFull: false, written: [] };
  const database = {
    leads: true,
    async commit({ statements, readings }) {
      if (disk.isFull && statements.length + readings.length > 0) throw new Error('disk full');
      disk.written.push(...statements.map(({ sql }) => sql));
      return { added: readings.length };
    },
  };
  const committer = new Committer(database, () => undefined);
  onTestFinished(() => committer.close());
  return { disk, committer, keep: (key, sql) => committer.keep(key, [{ sql }]) };
}

it('writes the newest statements of each key, in the order of those', async () => {
  const { disk, committer, keep } = open();
  keep('links/1', 'save old');
  keep('links', 'clear all');
  keep('links/1', 'save new');
  await committer.flush();
  expect(disk.written).toEqual(['clear all', 'save new']);
});

it('writes what a failed commit held with the next, unless it has been replaced', async () => {
  const { disk, committer, keep } = open();
  disk.isFull = true;
  keep('a', 'old a');
  keep('b', 'old b');
  await expect(committer.flush()).rejects.toThrow('disk full');
  disk.isFull = false;
  keep('a', 'new a');
  await committer.flush();
  expect(disk.written).toEqual(['old b', 'new a']);
});

it('shows a fault until a commit has really written something', async () => {
  const { disk, committer } = open();
  disk.isFull = true;
  await expect(committer.addReadings([{}])).rejects.toThrow('disk full');
  await committer.flush();
  expect(committer.fault?.message).toBe('disk full');
  disk.isFull = false;
  await committer.addReadings([{}]);
  expect(committer.fault).toBeUndefined();
});
