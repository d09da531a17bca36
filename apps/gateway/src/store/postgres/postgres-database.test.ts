import pg from 'pg';
import { expect, it, onTestFinished } from 'vitest';
import { eventually, reading, usePostgres } from '../../gateway.fixture.js';
import { selectReadings } from '../reading-table.js';
import { Store } from '../store.js';

const postgres = usePostgres();

async function open(context, ...sites) {
  const { url } = await postgres(context);
  const stores = await Promise.all(
    sites.map((site) => Store.open({ site, data: '', database: url })),
  );
  const admin = new pg.Client(url);
  await admin.connect();
  onTestFinished(() => Promise.all([admin.end(), ...stores.map((store) => store.close())]));
  return { url, stores, admin };
}

it('lets one gateway lead each site, and fences it out once it has lost the lead', async (context) => {
  const { stores, admin } = await open(context, 'north', 'north', 'south');
  const [former, next] = stores;
  for (const { database } of stores) await database.tryToLead();
  expect(stores.map(({ database }) => database.leads)).toEqual([true, false, true]);
  await former.plans.propose({ by: 'former' }, 0);
  await expect(next.plans.propose({}, 0)).rejects.toThrow('another gateway has taken the lead');

  await admin.query(`SELECT pg_terminate_backend(pid) FROM pg_locks JOIN pg_stat_activity USING (pid)
    WHERE locktype = 'advisory' AND application_name = 'motewise_north'`);
  await eventually(async () => (await next.database.tryToLead(), next.database.leads));
  await expect(former.plans.advance('active')).rejects.toThrow();
  await next.load();
  expect(next.plans.pending).toMatchObject({ state: 'proposed', plan: { by: 'former' } });
});

it('stores once what two gateways take in at the same time', async (context) => {
  const { stores } = await open(context, 'shared', 'shared');
  const batch = (first) => Array.from({ length: 100 }, (_, at) => reading(1, first + at));
  for (let first = 0; first < 1000; first += 100)
    await Promise.all(
      stores.map(({ committer }, at) => committer.addReadings(batch(first + 50 * at).reverse())),
    );
  expect(await selectReadings(stores[0].database, { limit: 5000 })).toHaveLength(1050);
});

it('refuses a schema from a later version', async (context) => {
  const { url, admin } = await open(context, 'later');
  await admin.query('UPDATE motewise_later.schema_version SET version = 99');
  await expect(Store.open({ site: 'later', data: '', database: url })).rejects.toThrow(
    'has schema version 99',
  );
});
