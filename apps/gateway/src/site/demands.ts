import { InputError, quote } from '@motewise/core';
import type { SiteDemands } from '@motewise/planner';
import type { PowerProfile } from '@motewise/radio';
import { durationMs, type WrittenDemands } from '../settings/demand-settings.js';
import type { Settings } from '../settings/settings.js';
import type { ResultTable } from '../store/result-table.js';

/** What one node asks for in place of the site's values. */
export interface NodeDemands extends SiteDemands {
  readonly relay?: boolean;
}

/** The demands in force: those of the settings, and over them what an operator has set since. */
export interface Demands {
  readonly site: SiteDemands;
  readonly nodes: ReadonlyMap<string, NodeDemands>;
  readonly profile?: PowerProfile;
}

/** A field that is null goes back to the settings. */
export type DemandChange = {
  readonly [Field in keyof WrittenDemands]?: WrittenDemands[Field] | null;
};

/** An operator's values. They are stored as JSON, so a field keeps its meaning for good. */
interface Overrides {
  readonly site: WrittenDemands;
  readonly nodes: readonly (readonly [string, WrittenDemands])[];
}

type DemandSettings = Pick<
  Settings,
  'average' | 'batteryMah' | 'deadline' | 'nodes' | 'period' | 'power' | 'profile'
>;

const NO_OVERRIDES: Overrides = { site: {}, nodes: [] };

const stated = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined && value !== null),
  ) as Fields;

function resolve({ period, deadline, power, batteryMah, relay }: WrittenDemands): NodeDemands {
  const [periodMs, deadlineMs] = [period, deadline].map((given) =>
    given === undefined ? given : durationMs(given),
  );
  return stated({
    periodMs,
    deadlineMs,
    power,
    batteryMah,
    relay: relay === undefined ? relay : relay === true || relay === 'yes',
  });
}

/** Joins the settings and an operator's values, and keeps those in the store. */
export class DemandTable {
  private known: { readonly overrides: Overrides; readonly demands: Demands };

  constructor(
    private readonly settings: DemandSettings,
    private readonly results: Pick<ResultTable, 'get' | 'save'>,
  ) {
    this.known = { overrides: this.stored, demands: this.join(this.stored) };
    this.requireSound(this.known.demands);
  }

  /** The same object for as long as nothing changes. */
  get current(): Demands {
    const overrides = this.stored;
    if (overrides !== this.known.overrides)
      this.known = { overrides, demands: this.join(overrides) };
    return this.known.demands;
  }

  private get stored(): Overrides {
    return (this.results.get('demands') as Overrides | undefined) ?? NO_OVERRIDES;
  }

  /** For one node, or without an `id` for the site. Call it again only once it has resolved. */
  async change(change: DemandChange, id?: string): Promise<void> {
    const [site, nodes] = [this.stored.site, new Map(this.stored.nodes)];
    const given = Object.fromEntries(
      Object.entries(change).filter(([, value]) => value !== undefined),
    );
    const changed = stated({ ...(id === undefined ? site : nodes.get(id)), ...given });
    if (id !== undefined) nodes.set(id, changed);
    const overrides = {
      site: id === undefined ? changed : site,
      nodes: [...nodes].filter(([, own]) => Object.keys(own).length > 0),
    };
    this.requireSound(this.join(overrides));
    await this.results.save([{ kind: 'demands', name: '', value: overrides }]);
  }

  private join(overrides: Overrides): Demands {
    const { settings } = this;
    const nodes = new Map(settings.nodes.map((node) => [node.id, resolve(node)]));
    for (const [id, own] of overrides.nodes) nodes.set(id, { ...nodes.get(id), ...resolve(own) });
    return {
      site: { ...resolve(settings), ...resolve(overrides.site) },
      nodes,
      profile: settings.profile,
    };
  }

  private requireSound({ site, nodes }: Demands): void {
    if (site.periodMs !== undefined && this.settings.average !== undefined)
      throw new InputError('cannot be set on a site with the setting `average`', {
        item: 'period',
      });
    if (site.periodMs !== undefined) return;
    const cause = 'has a period or a deadline, and so the site needs a period too';
    if (site.deadlineMs !== undefined) throw new InputError('needs a period', { item: 'deadline' });
    for (const [id, { periodMs, deadlineMs }] of nodes)
      if (periodMs ?? deadlineMs) throw new InputError(cause, { item: `node ${quote(id)}` });
  }
}
