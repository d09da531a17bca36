import type { Context } from '../context.js';
import type { GroupView } from './insight-views.js';
import { SensorGroup, type GroupState } from './sensor-group.js';

/** Few enough to leave the event loop free. */
const BATCH_READINGS = 2000;

/** Feeds the groups from the store. Their place in it is saved with their values, so each reading counts once. */
export class Fuser {
  views: GroupView[] = [];
  private groups: SensorGroup[] = [];

  constructor(private readonly context: Context) {
    this.load();
    for (const group of this.groups)
      context.store.results.save('group', group.state.settings.name, group.save());
  }

  /** Ends by rejecting, when the gateway closes. */
  async run(): Promise<void> {
    const { changes, tally, log, settings } = this.context;
    for (let seen = -1; this.groups.length > 0;) {
      await changes.until(() => tally.storedReadings !== seen);
      seen = tally.storedReadings;
      try {
        if (await this.takeBatch()) seen = -1;
      } catch (error) {
        log.error({ cause: (error as Error).message }, 'cannot store the fused values');
        const retryMs = performance.now() + settings.patienceMs;
        await changes.until(() => performance.now() > retryMs);
        this.load();
        seen = -1;
      }
    }
  }

  private load(): void {
    const { settings, store } = this.context;
    const lastId = store.readings.select({ limit: 1 })[0]?.id ?? 0;
    this.groups = settings.groups.map(
      (group) =>
        new SensorGroup(
          group,
          store.results.load('group', group.name) as GroupState | undefined,
          lastId,
        ),
    );
    this.views = this.groups.map(({ state }) => state.view);
  }

  /** Returns whether more may be waiting. */
  private async takeBatch(): Promise<boolean> {
    const { store, roster, publish, changes } = this.context;
    const after = Math.min(...this.groups.map(({ state }) => state.cursor));
    const readings = store.readings.select({ after, limit: BATCH_READINGS });
    const advanced = this.groups
      .map((group) => ({
        group,
        values: readings.flatMap((reading) =>
          group.take(reading, roster.byAddress(reading.origin)?.id),
        ),
      }))
      .filter(({ values }) => values.length > 0);
    if (advanced.length > 0) {
      await store.write(() => {
        for (const { group, values } of advanced) {
          store.results.save('group', group.state.settings.name, group.save());
          store.results.addFused(group.state.settings.name, values, Date.now());
        }
      });
      this.views = this.groups.map(({ state }) => state.view);
      for (const {
        group: { state },
      } of advanced)
        publish('group', state.settings.name, state.view);
      changes.notify();
    }
    return readings.length === BATCH_READINGS;
  }
}
