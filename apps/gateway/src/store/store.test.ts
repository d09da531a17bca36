import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import Database from 'libsql';
import { expect, it } from 'vitest';
import { Store } from './store.js';

it('is held by one gateway at a time', () => {
  const folder = scratchFolder();
  const store = Store.open(folder, 'default');
  expect(() => Store.open(folder, 'default')).toThrow('another gateway is using this folder');
  store.close();
  Store.open(folder, 'default').close();
});

it('belongs to one site', () => {
  const folder = scratchFolder();
  Store.open(folder, 'north').close();
  expect(() => Store.open(folder, 'south')).toThrow('holds the site "north", not "south"');
});

it('refuses a store from a later version', () => {
  const folder = scratchFolder();
  Store.open(folder, 'default').close();
  new Database(join(folder, 'motewise.db')).exec('PRAGMA user_version = 99');
  expect(() => Store.open(folder, 'default')).toThrow('has schema version 99');
});

it.each([
  [
    'cannot open the store',
    (file) => writeFileSync(file, 'not a database, but somebody wants it'.repeat(9)),
  ],
  ['not a Motewise store', (file) => new Database(file).exec('CREATE TABLE other (a)')],
])('says "%s" of a foreign file, and leaves it as it is', (message, create) => {
  const folder = scratchFolder();
  const file = join(folder, 'motewise.db');
  create(file);
  const before = readFileSync(file);
  expect(() => Store.open(folder, 'default')).toThrow(message);
  expect(readFileSync(file)).toEqual(before);
});

it('keeps the largest identifiers and every digit of a value', () => {
  const store = Store.open(scratchFolder(), 'default');
  const most = 0xffff_ffff;
  const measurements = [16_777_215, Math.fround(0.1), -0.5].map((value) => ({
    quantity: 200,
    value,
  }));
  store.readings.add(
    [{ origin: most, boot: most, sequence: most, slot: 2 ** 40 - 1, measurements }],
    0,
  );
  const [stored] = store.readings.select({ origin: most, limit: 1 });
  expect(stored).toMatchObject({ origin: most, boot: most, sequence: most, slot: 2 ** 40 - 1 });
  expect(stored.measurements.map(({ value }) => value)).toEqual([16_777_215, 0.1, -0.5]);
  store.close();
});
