import { canSleep, isOnline, type KnownNode } from '../../site/roster.js';
import type { StoredLink } from '../../store/link-table.js';
import type { StoredPlan } from '../../store/plan-record.js';
import type { Seen } from '../site-view.js';
import { shouldSleep } from '../sleep.js';
import { layoutOf } from '../slotframe.js';
import { Diagnosis, type Evidence } from './diagnosis.js';
import { findFades, type FadedLink } from './fades.js';
import { pardonSlot, rejoinSlots, setbacksIn } from './hold-off.js';
import { cautiousPdr, USABLE_PDR } from './link-estimates.js';

/** How the site has come to differ from the plan in effect. */
export interface Damage {
  readonly diagnosis?: Diagnosis;
  /** Served nodes that have died, or that failed to confirm the last plan. */
  readonly dead: readonly KnownNode[];
  readonly faded: readonly FadedLink[];
  /** Nodes outside the plan that have a usable link into it. */
  readonly newcomers: readonly KnownNode[];
  /** The nodes to plan for now, in order of address. */
  readonly nodes: readonly KnownNode[];
}

export function findDamage(
  site: Evidence & Seen<'plans' | 'readings' | 'demands'>,
  sink: KnownNode,
  active?: StoredPlan,
): Damage {
  const { roster, plans, links, reports } = site;
  const diagnosis = active && new Diagnosis(site, active);
  const served = new Set((active?.plan.nodes ?? [sink]).flatMap(({ id }) => roster.byId(id) ?? []));
  const { history } = plans;
  const periodSlots = active ? layoutOf(active).periodSlots : 0;
  const setbacks = active ? setbacksIn(history) : [];
  const unconfirmed = new Set(setbacks.flatMap(({ notes }) => notes.unconfirmed ?? []));
  const isPardoned = (node: KnownNode): boolean =>
    !served.has(node) && reports.slot >= pardonSlot(setbacks, periodSlots);
  const isLost = (node: KnownNode): boolean =>
    node !== sink && ((unconfirmed.has(node.id) && !isPardoned(node)) || !!diagnosis?.isDead(node));
  const rejoins = active && rejoinSlots(history, reports.slot, periodSlots);
  const isBarred = (node: KnownNode): boolean =>
    !served.has(node) && (node.sink || (rejoins?.get(node.id) ?? 0) > reports.slot);
  const dead = new Set([...served].filter(isLost));
  const isAsleep = shouldSleep(site, sink);
  const nodes = roster
    .online()
    .filter((node) => !isAsleep || canSleep(node))
    .filter((node) =>
      served.has(node) ? !dead.has(node) : node === sink || (!isBarred(node) && !isLost(node)),
    );

  const isUsable = (link: StoredLink | undefined): boolean =>
    link !== undefined && cautiousPdr(link) >= USABLE_PDR && !diagnosis?.isMute(link);
  const canJoin = ({ address }: KnownNode): boolean =>
    links.heardBy(address).some((link) => {
      const sender = roster.byAddress(link.sender);
      const isInPlan = sender && served.has(sender) && isOnline(sender) && !dead.has(sender);
      return isInPlan && isUsable(link) && isUsable(links.find(address, link.sender));
    });
  const deadIds = new Set([...dead].map(({ id }) => id));
  const faded = active && diagnosis ? findFades(site, active, diagnosis) : [];
  return {
    diagnosis,
    dead: [...dead],
    faded: faded.filter(({ child, parent }) => !deadIds.has(child) && !deadIds.has(parent)),
    newcomers: nodes.filter((node) => !served.has(node) && canJoin(node)),
    nodes,
  };
}
