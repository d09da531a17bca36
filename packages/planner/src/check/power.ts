import { quote } from '@motewise/core';
import { isNeighborPdr, pdrFromRssi, type Network } from '@motewise/radio';
import type { PlanFile } from '../plan.js';
import type { Survey } from './survey.js';

/** 6 dB above the RSSI at which half of the packets are lost. Exactly that passes, however it rounds. */
export const POWER_FLOOR_DBM = -84;
const ROUNDING_DB = 1e-9;
/** A smaller loss could not be measured, and would make a link without retry cells look unstable. */
const NEGLIGIBLE_LOSS = 1e-6;

/** The share of a link's delivery ratio that is left at a lower power. An unknown RSSI, NaN, keeps all. */
export function keptShare(rssiDbm: number, powerDbm: number): number {
  if (!(powerDbm < 0) || Number.isNaN(rssiDbm)) return 1;
  const kept = pdrFromRssi(rssiDbm + powerDbm) / pdrFromRssi(rssiDbm) || 0;
  return kept > 1 - NEGLIGIBLE_LOSS ? 1 : kept;
}

/** The network with the delivery ratios to expect at the plan's powers. Raised power earns nothing. */
export function atPlannedPower(network: Network, plan: PlanFile): Network {
  const powerOf = new Map(plan.nodes.map(({ id, txPowerDbm }) => [id, txPowerDbm]));
  const links = network.links.map((link) => {
    const kept = keptShare(link.rssiDbm ?? NaN, powerOf.get(link.from) ?? 0);
    return kept === 1 ? link : { ...link, pdr: link.pdr * kept };
  });
  return { ...network, links };
}

/** Rule 8: a node at lowered power still reaches, with a margin, every node that must hear it. */
export function* powerFaults(plan: PlanFile, measured: Survey, lowered: Survey): Iterable<string> {
  const listeners = new Map(
    plan.nodes.map(({ id }) => [
      id,
      new Set(plan.fullPowerBeacons ? [] : measured.of(id).neighbors),
    ]),
  );
  for (const { from, to } of plan.cells) {
    listeners.get(from)?.add(to);
    listeners.get(to)?.add(from);
  }
  for (const { id, txPowerDbm } of plan.nodes) {
    if (!(txPowerDbm < 0)) continue;
    for (const listener of listeners.get(id) ?? []) {
      const link = lowered.of(listener).hears.get(id);
      const sender = `node ${quote(id)} at ${txPowerDbm} dB`;
      if (link?.rssiDbm === undefined) {
        yield `${sender} must reach ${quote(listener)}, and that link's RSSI is unknown`;
      } else if (link.rssiDbm + txPowerDbm < POWER_FLOOR_DBM - ROUNDING_DB) {
        yield `${sender} reaches ${quote(listener)} at ${(link.rssiDbm + txPowerDbm).toFixed(1)} dBm; it needs ${POWER_FLOOR_DBM}`;
      } else if (
        !plan.fullPowerBeacons &&
        measured.of(id).neighbors.has(listener) &&
        !isNeighborPdr(link.pdr)
      ) {
        yield `${sender} is no longer a neighbor of ${quote(listener)}`;
      }
    }
  }
}
