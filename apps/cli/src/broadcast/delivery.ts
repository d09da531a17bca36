import type { ReliableRelayOptions, ReliableRelays } from '@motewise/broadcast';
import type { Network } from '@motewise/radio';
import type { Option } from 'commander';
import { numberOption } from '../command/options.js';
import { printWarning } from '../output/output.js';

export function deliveryOption(): Option {
  const purpose = 'add relays until a broadcast reaches this share of the nodes, as in 0.995';
  return numberOption('--delivery <share>', purpose, { min: 0, max: 1 });
}

/** Rounded down, so that a share is never shown as met when it is not. */
export const formatShare = (share: number): string => `${Math.floor(1e4 * share + 1e-6) / 100}%`;

export async function addRelaysFor(
  network: Network,
  options: ReliableRelayOptions & { delivery: number },
): Promise<ReliableRelays> {
  const found = (await import('@motewise/broadcast')).reliableRelays(network, options);
  if (!found.isMet) {
    const [wanted, assured] = [options.delivery, found.assuredCoverage].map(formatShare);
    printWarning(`found no relays that reach ${wanted} of the nodes; the best assure ${assured}`);
  }
  return found;
}
