import { scratchFolder } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { PlanTable } from './plan-table.js';
import { Store } from './store.js';

/** As the first release stored them. */
const PLAN = { formatVersion: 1, sink: 'a' };
const FOOTING = {
  links: [['b', 'a', 0.9, -70]],
  fades: [{ child: 'b', parent: 'a', pdr: 0.3, untilSlot: 900 }],
  layout: { periodSlots: 13, cellSlots: 8, beaconSlots: 1, beaconFrames: 9 },
  amends: 1,
  unchanged: [['a', 1]],
};

async function open() {
  const store = await Store.open({ site: 'default', data: scratchFolder() });
  onTestFinished(() => store.close());
  const { plans, database, committer } = store;
  async function fromDisk() {
    const table = new PlanTable(database, committer);
    await table.load();
    return table;
  }
  return { plans, database, committer, fromDisk };
}

it("reads a plan's basis from the key `footing`", async () => {
  const { committer, fromDisk } = await open();
  const sql = `INSERT INTO plans VALUES (2, 'active', 100, 0, $1, '{}')`;
  await committer.write([{ sql, values: [JSON.stringify({ ...PLAN, footing: FOOTING })] }]);
  const { plan, basis } = (await fromDisk()).active;
  expect({ plan, basis }).toEqual({ plan: PLAN, basis: FOOTING });
});

it("writes a plan's basis under the key `footing`", async () => {
  const { plans, database } = await open();
  await plans.propose(PLAN, 0, {}, FOOTING);
  const [[json]] = await database.select('SELECT plan FROM plans');
  expect(JSON.parse(json)).toEqual({ ...PLAN, footing: FOOTING });
});

it('has one plan in effect on the disk', async () => {
  const { plans, fromDisk } = await open();
  for (let count = 0; count < 2; count++) {
    await plans.propose(PLAN, 0);
    await plans.advance('active');
  }
  expect((await fromDisk()).history.map(({ state }) => state)).toEqual(['active', 'superseded']);
});

it.each(['proposed', 'staging', 'armed'])('takes no plan while another is %s', async (state) => {
  const { plans } = await open();
  await plans.propose(PLAN, 0);
  if (state !== 'proposed') await plans.advance(state);
  await expect(plans.propose(PLAN, 0)).rejects.toThrow('the stored plans have changed');
});

it('keeps the last 100 plans, and the one in effect however old', async () => {
  const { plans, fromDisk } = await open();
  for (let version = 1; version <= 103; version++) {
    await plans.propose(PLAN, 0);
    await plans.advance(version === 1 ? 'active' : 'abandoned');
  }
  const { history, active } = await fromDisk();
  expect(active).toMatchObject({ version: 1, plan: PLAN });
  expect(history).toHaveLength(101);
  expect(history).toEqual(plans.history);
});
