// Each file in kept-stores is a dump of one three-node site, in one engine at one schema version.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import Libsql from 'libsql';
import pg from 'pg';
import { expect, it } from 'vitest';
import {
  eventually,
  hello,
  openClient,
  openGateway,
  reading,
  usePostgres,
} from '../gateway.fixture.js';
import { MIGRATIONS as POSTGRES } from './postgres/migrations.js';
import { MIGRATIONS as SQLITE } from './sqlite/migrations.js';

const postgres = usePostgres();
const versions = (engine, migrations) => migrations.map((_, at) => `${engine}-${at + 1}`);

async function load(name, context) {
  const dump = readFileSync(new URL(`../../kept-stores/${name}.sql`, import.meta.url), 'utf8');
  const data = scratchFolder();
  if (name.startsWith('sqlite'))
    return (new Libsql(join(data, 'motewise.db')).exec(dump), { data });
  const { url } = await postgres(context);
  const client = new pg.Client(url);
  await client.connect();
  await client
    .query(`DROP SCHEMA IF EXISTS motewise_default CASCADE; ${dump}`)
    .finally(() => client.end());
  return { data, database: url };
}

it.for([...versions('sqlite', SQLITE), ...versions('postgres', POSTGRES)])(
  'opens the store kept from %s, whole',
  async (name, context) => {
    const gateway = await openGateway(await load(name, context));
    expect(gateway.nodes().map(({ id, parent }) => [id, parent])).toEqual([
      ['shed', null],
      ['gate', 'shed'],
      ['007', 'gate'],
    ]);
    expect(gateway.links()).toHaveLength(4);
    expect(await gateway.readings()).toHaveLength(12);
    const [first] = await gateway.readings({ node: '007' });
    expect(first).toMatchObject({
      address: 3,
      boot: 1,
      sequence: 0,
      measurements: [{ value: expect.closeTo(20, 0) }],
    });
    const takenMs = Date.parse(first.receivedAt);
    const { series } = await gateway.chart({
      node: '007',
      fromMs: takenMs - 1e9,
      toMs: takenMs + 1e9,
    });
    expect(series[0].points.reduce((sum, { count }) => sum + count, 0)).toBe(6);

    const client = await openClient(gateway.mqttUrl);
    client.send('007', hello('007', 3));
    client.send('007', { kind: 'readings', address: 3, readings: [reading(3, 2), reading(3, 6)] });
    await eventually(() => client.received.some(({ kind }) => kind === 'ack'));
    expect(gateway.status()).toMatchObject({
      storedReadings: 13,
      duplicateReadings: 1,
      planVersion: 1,
    });
  },
);
