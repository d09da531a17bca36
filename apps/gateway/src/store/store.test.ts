// The contract that both engines keep.
import { randomBytes } from 'node:crypto';
import { createRandom } from '@motewise/core';
import { scratchFolder } from '@motewise/test-support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { hello, reading, usePostgres } from '../gateway.fixture.js';
import { selectReadings } from './reading-table.js';
import { selectSeries } from './series.js';
import { Store } from './store.js';
import { expireNext, rollUpNext } from './upkeep.js';

const postgres = usePostgres();
const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const START = Date.UTC(2030, 0, 1);

describe.each(['SQLite', 'PostgreSQL'])('%s', (engine) => {
  /** `reopen` closes the store and opens it again. */
  async function open(context) {
    const site = `site "${randomBytes(4).toString('hex')}"; --`;
    const place = {
      site,
      data: scratchFolder(),
      database: engine === 'SQLite' ? undefined : (await postgres(context)).url,
    };
    const held = {
      async reopen() {
        await held.store?.close();
        held.store = await Store.open(place);
        await vi.waitUntil(
          async () => (await held.store.database.tryToLead(), held.store.database.leads),
        );
        return held.store;
      },
      add: (readings) => held.store.committer.addReadings(readings),
      select: (selection) => selectReadings(held.store.database, { limit: 1e6, ...selection }),
      async addAt(ms, readings) {
        const clock = vi.spyOn(Date, 'now').mockReturnValue(ms);
        await held.add(readings).finally(() => clock.mockRestore());
      },
    };
    await held.reopen();
    onTestFinished(() => held.store.close());
    return held;
  }
  const valued = (origin, sequence, value) => ({
    ...reading(origin, sequence),
    measurements: [{ quantity: 1, value }],
  });

  it('stores each reading once, in whatever order and however often it comes', async (context) => {
    const held = await open(context);
    const random = createRandom(7);
    const keys = new Set();
    const keyOf = ({ origin, boot, sequence }) => `${origin}/${boot}/${sequence}`;
    for (let batch = 0; batch < 40; batch++) {
      const readings = Array.from({ length: 8 }, () => {
        const [origin, boot, first] = [1 + random.int(3), random.int(2), random.int(300)];
        return Array.from({ length: 1 + random.int(8) }, (_, at) =>
          reading(origin, first + at, boot),
        );
      }).flat();
      await held.add(readings);
      for (const each of readings) keys.add(keyOf(each));
      expect(held.store.counters.stored).toBe(keys.size);
      if (batch % 15 === 14) await held.reopen();
    }
    expect((await held.select({ after: 0 })).map(keyOf)).toEqual([...keys]);
  });

  it('keeps the largest identifiers and every digit of a value', async (context) => {
    const held = await open(context);
    const most = 0xffff_ffff;
    const values = [16_777_215, 0.1, -0.5, 3e38];
    const measurements = values.map((value) => ({ quantity: 200, value: Math.fround(value) }));
    const largest = { origin: most, boot: most, sequence: most, slot: 2 ** 40 - 1 };
    await held.add([
      { ...largest, measurements },
      { ...largest, measurements },
    ]);
    await rollUpNext(held.store);
    expect(await held.select({ origin: most })).toMatchObject([
      { ...largest, measurements: values.map((value) => ({ value })) },
    ]);
  });

  it("pages through one node's readings from either end, among many", async (context) => {
    const held = await open(context);
    await held.add(
      Array.from({ length: 70_000 }, (_, at) => reading(at % 10_000 === 5 ? 1 : 2, at)),
    );
    const sequences = async (selection) =>
      (await held.select({ origin: 1, ...selection })).map(({ sequence }) => sequence);
    expect(await sequences({ limit: 5 })).toEqual([20_005, 30_005, 40_005, 50_005, 60_005]);
    expect(await sequences({ after: 10_006, limit: 3 })).toEqual([20_005, 30_005, 40_005]);
    expect(await sequences({ origin: 3 })).toEqual([]);
  });

  it('has everything again after a restart', async (context) => {
    const held = await open(context);
    const { store } = held;
    const { id, address, boot, sink, firmware, capacity } = hello(`o'b "$1" ✓`, 0xffff_ffff);
    store.nodes.save({ id, address, boot: 0, sink, firmware, capacity });
    store.nodes.save({ id, address, boot, sink, firmware, capacity });
    store.facts.set('broadcast', 4);
    store.links.save(9, [{ address: 1, sent: 1, received: 1 }], 5, 64);
    store.links.clear();
    const neighbors = Array.from({ length: 40 }, (_, at) => ({
      address: at + 2,
      sent: 9,
      received: 8,
      rssiDeciDbm: -705,
    }));
    store.links.save(1, neighbors, 5, 64);
    for (let count = 0; count < 1005; count++)
      store.events.add({ kind: 'test', message: String(count) });
    await store.results.save([
      { kind: 'group', name: 'g', value: { a: 1 }, fused: [{ slot: 1, value: 0.1 }] },
    ]);
    await store.plans.propose({ sink: 'a' }, 6, { reason: 'first' });
    await store.plans.advance('active', { startSlot: 2 ** 39 });
    await store.plans.propose({ sink: 'b' }, 0);

    const again = await held.reopen();
    expect(await again.nodes.all()).toEqual([{ id, address, boot, sink, firmware, capacity }]);
    expect(again.facts.get('broadcast')).toBe(4);
    expect(again.links.all()).toEqual(store.links.all());
    expect(again.links.all()).toHaveLength(40);
    expect(again.events.select(2000).map((event) => event.id)).toEqual(
      Array.from({ length: 1000 }, (_, at) => at + 6),
    );
    expect(again.results.get('group', 'g')).toEqual({ a: 1 });
    expect(await again.results.fused('g', 9)).toMatchObject([{ slot: 1, value: 0.1 }]);
    expect(again.plans.active).toMatchObject({
      version: 7,
      startSlot: 2 ** 39,
      notes: { reason: 'first' },
      plan: { sink: 'a' },
    });
    expect(again.plans.pending).toMatchObject({
      version: 8,
      state: 'proposed',
      plan: { sink: 'b' },
    });
    expect(again.plans.history).toEqual(store.plans.history);
  });

  it('refuses a change to a plan that starts from an outdated one', async (context) => {
    const { store } = await open(context);
    const stale = await store.plans.propose({}, 0);
    await store.plans.advance('abandoned');
    store.plans.pending = stale;
    await expect(store.plans.advance('active')).rejects.toThrow('the stored plans have changed');
    store.plans.history = [];
    await expect(store.plans.propose({}, 5)).rejects.toThrow('the stored plans have changed');
    await store.load();
    expect(store.plans.history).toMatchObject([{ version: 1, state: 'abandoned' }]);
  });

  it('charts the same sums from readings, from roll-ups, and after the readings expire', async (context) => {
    const held = await open(context);
    const { store } = held;
    const times = [0, 1, 59, 61, 60 * 24 + 5, 60 * 72].map(
      (minutes) => START + minutes * MINUTE + 500,
    );
    for (const [at, ms] of times.entries()) {
      await held.addAt(ms, [
        valued(1, 2 * at, at),
        valued(1, 2 * at + 1, -10 * at),
        valued(2, at, 99),
      ]);
      if (at === 1) await rollUpNext(store);
    }
    const chart = async (spanMs, points) => {
      const { series } = await selectSeries(store.database, {
        origin: 1,
        fromMs: START,
        toMs: START + spanMs,
        points,
      });
      return series
        .get(1)
        ?.map(({ atMs, count, total, lowest, highest }) => [
          (atMs - START) / HOUR,
          count,
          total,
          lowest,
          highest,
        ]);
    };
    const byHour = [
      [0, 6, -27, -20, 2],
      [1, 2, -27, -30, 3],
      [24, 2, -36, -40, 4],
      [72, 2, -45, -50, 5],
    ];
    expect(await chart(4 * DAY, 500)).toEqual(byHour);
    await rollUpNext(store);
    expect(await chart(4 * DAY, 500)).toEqual(byHour);
    expect(await chart(2 * HOUR, 500)).toHaveLength(4);

    while (await expireNext(store, START + 2 * DAY));
    expect(store.counters.stored).toBe(3);
    expect(await held.select({ after: 0 })).toHaveLength(3);
    expect(await chart(4 * DAY, 500)).toEqual(byHour);
    expect(await chart(2 * HOUR, 500)).toEqual(byHour.slice(0, 2));
    expect((await chart(400 * DAY, 500)).map(([, count]) => count)).toEqual([8, 2, 2]);
  });

  it('gives no id twice, even after every reading has expired', async (context) => {
    const held = await open(context);
    await held.addAt(START, [reading(1, 0), { ...reading(1, 1), measurements: [] }]);
    await rollUpNext(held.store);
    await expireNext(held.store, START + DAY);
    await held.reopen();
    await held.add([reading(1, 2)]);
    expect(await held.select({})).toMatchObject([{ id: 3 }]);
  });

  it('refuses readings past its limit, and takes them again after the commit', async (context) => {
    const held = await open(context);
    const committing = held.add(Array(100_000).fill(reading(1, 0)));
    expect(held.add([reading(1, 1)])).toBeUndefined();
    await committing;
    await held.add([reading(1, 1)]);
    expect(held.store.counters.stored).toBe(2);
  });
});
