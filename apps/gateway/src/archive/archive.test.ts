import { existsSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { scratchFolder } from '@motewise/test-support';
import Libsql from 'libsql';
import { describe, expect, it } from 'vitest';
import { hello, reading } from '../gateway.fixture.js';
import { Store } from '../store/store.js';
import { rollUpNext } from '../store/upkeep.js';
import { backUpStore, restoreStore, salvageStore } from './backup.js';
import { exportReadings } from './export.js';

const open = (data, site = 'default') => Store.open({ data, site });
const many = (count, first = 0) => Array.from({ length: count }, (_, at) => reading(1, first + at));

async function filled(count, ids = ['a']) {
  const data = scratchFolder();
  const store = await open(data);
  ids.forEach((id, at) => store.nodes.save(hello(id, at + 1)));
  await store.committer.addReadings([
    ...many(count),
    ...ids.slice(1).map((_, at) => reading(at + 2, 0)),
  ]);
  await rollUpNext(store);
  await store.close();
  // A copy, so that no connection of this process still has the file open.
  const copy = scratchFolder();
  const file = join(copy, 'motewise.db');
  writeFileSync(file, readFileSync(join(data, 'motewise.db')));
  return { data: copy, file };
}

describe('a folder', () => {
  it('is held by one gateway at a time, and by one site', async () => {
    const data = scratchFolder();
    const store = await open(data, 'north');
    await expect(open(data, 'north')).rejects.toThrow('another gateway is using this folder');
    await store.close();
    await expect(open(data, 'south')).rejects.toThrow('holds the site "north", not "south"');
  });

  const overwrite = (file, at, length) =>
    writeFileSync(file, readFileSync(file).fill(0x5a, at, at + length));
  it.each([
    ['is damaged (the file is empty)', (file) => truncateSync(file, 0)],
    ['is damaged', (file) => truncateSync(file, statSync(file).size / 2)],
    ['is damaged', (file) => overwrite(file, 0, 100)],
    ['is damaged', (file) => overwrite(file, statSync(file).size - 40_960, 8192)],
    ['has schema version 99', (file) => writeFileSync(file, readFileSync(file).fill(99, 63, 64))],
    [
      'not a Motewise store',
      (file) => (rmSync(file), new Libsql(file).exec('CREATE TABLE other (a)')),
    ],
  ])('is refused with "%s", and left as it is (case %#)', async (message, damage) => {
    const { data, file } = await filled(5000);
    damage(file);
    const before = readFileSync(file);
    await expect(open(data)).rejects.toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it('is refused when only the log of its store is left', async () => {
    const data = scratchFolder();
    writeFileSync(join(data, 'motewise.db-wal'), 'x'.repeat(5000));
    await expect(open(data)).rejects.toThrow('is damaged (the file is missing)');
    expect(existsSync(join(data, 'motewise.db'))).toBe(false);
  });

  it.each([
    [
      'overwritten in the middle',
      (file) => overwrite(file, 4096 * Math.floor(statSync(file).size / 8192), 8192),
      0.97,
    ],
    [
      'cut short',
      (file) => truncateSync(file, 4096 * Math.floor((0.7 * statSync(file).size) / 4096)),
      0.55,
    ],
  ])('gives up most readings of a store that was %s', async (_, damage, share) => {
    const { data, file } = await filled(12_000);
    damage(file);
    const before = readFileSync(file);
    const { readings, losses, setAside } = salvageStore({ data });
    expect(readings).toBeGreaterThan(share * 12_000);
    expect(losses).toContain('readings');
    expect(readFileSync(join(setAside, 'motewise.db')).equals(before)).toBe(true);
    const store = await open(data);
    await store.committer.addReadings([reading(1, 0), reading(1, 12_000)]);
    await store.close();
    expect(store.counters.stored).toBe(readings + 1);
  });
});

it('restores a backup that was made while the gateway ran, and keeps the store that it replaces', async () => {
  const { data } = await filled(100);
  const backup = join(scratchFolder(), "it's.db");
  const store = await open(data);
  await store.committer.addReadings(many(50, 100));
  expect(backUpStore({ data }, backup)).toBe(150);
  expect(() => backUpStore({ data }, backup)).toThrow('exists already');
  await store.committer.addReadings(many(5, 150));
  expect(() => restoreStore({ data }, backup)).toThrow('another gateway is using this folder');
  await store.close();

  const { readings, setAside } = restoreStore({ data }, backup);
  const stores = await Promise.all([open(data), open(setAside)]);
  await Promise.all(stores.map((each) => each.close()));
  expect([readings, ...stores.map(({ counters }) => counters.stored)]).toEqual([150, 150, 155]);
  truncateSync(backup, 8192);
  expect(() => restoreStore({ data }, backup)).toThrow('is no whole backup');
});

describe('an export', () => {
  it('has every reading, or those asked for', async () => {
    const { data } = await filled(10_001, ['a', 'b']);
    const lines = async (options) =>
      (await text(exportReadings({ data }, options))).split('\n').slice(0, -1);
    const all = (await lines({ format: 'jsonl' })).map((line) => JSON.parse(line));
    expect(all.map(({ id }) => id)).toEqual(Array.from({ length: 10_002 }, (_, at) => at + 1));
    expect(await lines({ node: 'b' })).toEqual([
      'node,address,received_at,boot,sequence,slot,quantity,value',
      `"b",2,${all[0].receivedAt},1,0,5,temperatureC,21.3`,
    ]);
    expect(await lines({ format: 'jsonl', toMs: Date.parse(all[0].receivedAt) })).toEqual([]);
    expect(
      (await lines({ format: 'jsonl', every: 'day' })).map((line) => JSON.parse(line)),
    ).toMatchObject([
      { node: 'a', count: 10_001, mean: expect.closeTo(21.3, 6) },
      { node: 'b', count: 1 },
    ]);
    await expect(lines({ node: 'c' })).rejects.toThrow('node "c": has never said hello');
  });

  it('keeps names text in a spreadsheet', async () => {
    const { data } = await filled(1, ['=1+1', ' @x', '-2', 'a","=b', 'süd']);
    const csv = [];
    for await (const part of exportReadings({ data })) csv.push(part);
    expect(csv[0][0]).toBe('\uFEFF');
    expect(csv[1].split('\n').map((line) => line.split(/,\d,/)[0])).toEqual([
      `"'=1+1"`,
      `"' @x"`,
      `"'-2"`,
      '"a"",""=b"',
      '"süd"',
      '',
    ]);
  });
});
