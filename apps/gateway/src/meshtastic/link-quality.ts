import { pdrFromSnr, type Link } from '@motewise/radio';
import type { Settings } from '../settings/settings.js';
import type { Roster } from '../site/roster.js';
import type { StoredLink } from '../store/link-table.js';
import type { Store } from '../store/store.js';
import { profileOf, type Profile, type Signal } from './profile.js';

export interface LinkParts {
  readonly settings: Pick<Settings, 'meshtastic'>;
  readonly store: Pick<Store, 'links' | 'results'>;
  readonly roster: Pick<Roster, 'byId' | 'idOf'>;
}

/** The store keeps counts, and these nodes count nothing. */
const NOMINAL_SENT = 1000;
/** Samples are minutes or hours apart, so each weighs much. */
const NEW_SAMPLE_WEIGHT = 0.25;
/** Above about this, a LoRa radio's SNR stops rising with the signal. */
const SATURATED_SNR_DB = 5;
/** Without any RSSI the level matters little, since localization fits the path loss. */
const USUAL_NOISE_DBM = -120;

export function blend(former: Signal | undefined, sample: Signal): Signal {
  const mix = (old: number | undefined, value: number): number =>
    old === undefined ? value : Math.round(100 * (old + NEW_SAMPLE_WEIGHT * (value - old))) / 100;
  const { snrDb, rssiDbm, atMs } = sample;
  return {
    snrDb: mix(former?.snrDb, snrDb),
    rssiDbm: rssiDbm === undefined ? former?.rssiDbm : mix(former?.rssiDbm, rssiDbm),
    atMs,
  };
}

export function linksInto(
  { roster }: Pick<LinkParts, 'roster'>,
  receiver: number,
  { signals }: Profile,
  snrFloorDb: number,
): StoredLink[] {
  return Object.entries(signals).flatMap(([id, { snrDb, rssiDbm = null, atMs }]) => {
    const sender = roster.byId(id)?.address;
    if (sender === undefined) return [];
    // It was heard, so it delivers something.
    const received = Math.max(1, Math.round(NOMINAL_SENT * pdrFromSnr(snrDb, snrFloorDb)));
    const sent = NOMINAL_SENT;
    return { receiver, sender, sent, received, rssiDbm, rangeM: null, reportedMs: atMs };
  });
}

/** Most nodes never say whom they hear. Unless the sender has, the way back is taken to be alike. */
export function isWayBackAssumed(
  { store, roster, settings }: LinkParts,
  { sender, receiver }: StoredLink,
): boolean {
  if (!settings.meshtastic || store.links.find(receiver, sender)) return false;
  return profileOf(store, roster.idOf(sender) ?? '')?.listedMs === undefined;
}

/** For localization. Only uplinks give an RSSI, so the other links get the noise floor plus their SNR. */
export function withSignalLevels(store: Pick<Store, 'results'>, links: readonly Link[]): Link[] {
  const signals = links.map(({ from, to }) => profileOf(store, to)?.signals[from]);
  const floors = signals
    .flatMap((signal) =>
      signal?.rssiDbm !== undefined && signal.snrDb < SATURATED_SNR_DB
        ? signal.rssiDbm - signal.snrDb
        : [],
    )
    .sort((one, other) => one - other);
  const noiseDbm = floors[floors.length >> 1] ?? USUAL_NOISE_DBM;
  return links.map((link, at) => {
    const signal = signals[at];
    return signal ? { ...link, rssiDbm: signal.rssiDbm ?? noiseDbm + signal.snrDb } : link;
  });
}
