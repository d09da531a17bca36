import type { Logger } from 'pino';
import type { Changes } from '../runtime/changes.js';
import type { Settings } from '../settings/settings.js';
import type { Roster } from '../site/roster.js';
import { selectReadings } from '../store/reading-table.js';
import type { FusedValue, Result } from '../store/result-table.js';
import type { Store } from '../store/store.js';
import type { PublishResult } from './results.js';
import { SensorGroup, type GroupState } from './sensor-group.js';

export interface FuserParts {
  readonly settings: Pick<Settings, 'groups' | 'patienceMs'>;
  readonly store: Pick<Store, 'counters' | 'database' | 'results'>;
  readonly roster: Pick<Roster, 'idOf'>;
  readonly changes: Changes;
  readonly publish: PublishResult;
  readonly log: Logger;
}

/** Few enough to leave the event loop free. */
const BATCH_READINGS = 2000;

function resultOf(group: SensorGroup, fused: readonly FusedValue[] = []): Result {
  return { kind: 'group', name: group.state.settings.name, value: group.save(), fused };
}

/** Feeds the groups from the store. Their place in it is saved with their values, so each reading counts once. */
export class Fuser {
  constructor(private readonly parts: FuserParts) {}

  /** Ends by rejecting, when the gateway closes. */
  async run(): Promise<void> {
    const { changes, store, log, settings } = this.parts;
    const firstId = store.counters.lastId;
    while (settings.groups.length > 0) {
      try {
        const groups = settings.groups.map(
          (group) =>
            new SensorGroup(
              group,
              store.results.get('group', group.name) as GroupState | undefined,
              firstId,
            ),
        );
        await store.results.save(groups.map((group) => resultOf(group)));
        for (let after = Math.min(...groups.map(({ state }) => state.cursor)); ;) {
          await changes.until(() => store.counters.lastId > after);
          after = await this.takeBatch(groups, after);
        }
      } catch (error) {
        if (!changes.closed)
          log.error({ cause: (error as Error).message }, 'cannot store the fused values');
        await changes.pause(settings.patienceMs);
        await store.results.load().catch(() => undefined);
      }
    }
  }

  /** Returns the id up to which the groups have seen every reading. */
  private async takeBatch(groups: readonly SensorGroup[], after: number): Promise<number> {
    const { store, roster, publish, changes } = this.parts;
    const through = store.counters.lastId;
    const readings = await selectReadings(store.database, {
      after,
      through,
      limit: BATCH_READINGS,
    });
    const advanced = groups
      .map((group) => ({
        group,
        values: readings.flatMap((reading) => group.take(reading, roster.idOf(reading.origin))),
      }))
      .filter(({ values }) => values.length > 0);
    if (advanced.length > 0) {
      await store.results.save(advanced.map(({ group, values }) => resultOf(group, values)));
      for (const { group } of advanced)
        publish('group', group.state.settings.name, group.state.view);
      changes.notify();
    }
    return readings[BATCH_READINGS - 1]?.id ?? through;
  }
}
