import { findRedundantSensors, OnlineFusion, type FusionState } from '@motewise/fusion';
import type { Settings } from '../settings/settings.js';
import type { StoredReading } from '../store/reading-table.js';
import type { FusedValue } from '../store/result-table.js';
import { addReading, noRounds, type GroupRounds, type Round } from './group-rounds.js';
import type { GroupView } from './results.js';

/** Redundancy is judged on this many rounds, and anew after every so many. */
const REDUNDANCY = { rounds: 512, everyRounds: 16 };

type GroupSettings = Settings['groups'][number];

export interface GroupState {
  readonly settings: GroupSettings;
  /** The id of the last stored reading that was looked at. */
  cursor: number;
  readonly rounds: GroupRounds;
  recent: Round['values'][];
  view: GroupView;
  readonly fusion: FusionState;
}

function ifUnchanged(
  settings: GroupSettings,
  saved: GroupState | undefined,
): GroupState | undefined {
  return JSON.stringify(saved?.settings) === JSON.stringify(settings) ? saved : undefined;
}

export function groupView(settings: GroupSettings, saved: GroupState | undefined): GroupView {
  const { name, quantity, nodes } = settings;
  const sensors = nodes.map((id) => ({ id, reputation: 1 }));
  return (
    ifUnchanged(settings, saved)?.view ?? {
      name,
      quantity,
      slot: null,
      value: null,
      sensors,
      redundant: [],
    }
  );
}

/** Fuses one group's readings, round by round. */
export class SensorGroup {
  readonly state: GroupState;
  private readonly fusion: OnlineFusion;

  /** Goes on from `saved`, unless the group has been changed since. A new one starts after the reading `lastId`. */
  constructor(settings: GroupSettings, saved: GroupState | undefined, lastId: number) {
    const { nodes, tolerance } = settings;
    const kept = structuredClone(ifUnchanged(settings, saved));
    this.fusion = kept ? OnlineFusion.restore(kept.fusion) : new OnlineFusion(nodes, { tolerance });
    this.state = kept ?? {
      settings,
      cursor: lastId,
      rounds: noRounds(),
      recent: [],
      view: groupView(settings, undefined),
      fusion: this.fusion.save(),
    };
  }

  save(): GroupState {
    return { ...this.state, fusion: this.fusion.save() };
  }

  /** Takes the next stored reading, whoever's it is. Returns the values of the rounds that it closes. */
  take({ id, slot, measurements }: StoredReading, node: string | undefined): FusedValue[] {
    const { state } = this;
    const { nodes, quantity, roundSlots } = state.settings;
    if (id <= state.cursor) return [];
    state.cursor = id;
    const measurement = measurements.find((each) => each.quantity === quantity);
    const sensor = measurement && node !== undefined ? nodes.indexOf(node) : -1;
    if (!measurement || sensor < 0) return [];
    return addReading(
      state.rounds,
      nodes.length,
      sensor,
      Math.floor(slot / roundSlots),
      measurement.value,
    ).flatMap((round) => this.fuse(round));
  }

  private fuse({ number, values }: Round): FusedValue[] {
    const { state } = this;
    const { nodes, roundSlots } = state.settings;
    const { round, value, reputations } = this.fusion.fuse(values);
    state.recent = [...state.recent.slice(1 - REDUNDANCY.rounds), values];
    const redundant =
      (round + 1) % REDUNDANCY.everyRounds === 0
        ? findRedundantSensors({ sensors: nodes, rounds: state.recent }).map(
            ({ sensor, explainedBy }) => ({ id: sensor, explainedBy }),
          )
        : state.view.redundant;
    const slot = number * roundSlots;
    state.view = {
      ...state.view,
      slot,
      value,
      sensors: nodes.map((id, at) => ({ id, reputation: reputations[at] })),
      redundant,
    };
    return value === null ? [] : [{ slot, value }];
  }
}
