import { findBestPlace, type Place } from '../best-place.js';
import type { Outcome } from '../finding.js';
import type { Survey } from '../survey.js';
import { percent, row } from '../words.js';

const MAX_ADDED = 3;
/** In a smaller network, a further gateway saves little but its own node's packets. */
const MIN_SENDERS = 10;
/** A smaller saving is within what links vary from day to day. */
const WORTH = 0.05;

function placesToAdd(survey: Survey): Place[] {
  const added: Place[] = [];
  for (let now: Pick<Place, 'costs' | 'total'> = survey; added.length < MAX_ADDED;) {
    const place = findBestPlace(survey, survey.order, now.costs);
    if (!place || now.total - place.total < WORTH * survey.total) break;
    added.push((now = place));
  }
  return added;
}

export function findGatewayPlaces(survey: Survey): Outcome {
  const { gateways, names, order, total, isGatewayAssumed, senders } = survey;
  const savingAt = (place: Place): number => 1 - place.total / total;
  const best =
    gateways.length === 1 && !isGatewayAssumed ? findBestPlace(survey, order) : undefined;
  const moved = best && savingAt(best) >= WORTH ? best : undefined;
  const added = senders >= MIN_SENDERS ? placesToAdd(survey) : [];
  const first = moved ?? added.at(0);
  const hasLeaves = survey.nodes.some(({ role }) => role === 'leaf');
  const hasLqi = survey.pairs.some(({ there }) => there.lqi !== undefined);
  if (hasLqi && !moved && !isGatewayAssumed && gateways.length === 1) {
    return {
      fine: `Moving the coordinator to where a router is now would save less than ${percent(WORTH)} of the transmissions.`,
    };
  }
  if (!first) {
    if (senders < MIN_SENDERS) return undefined;
    const where = isGatewayAssumed
      ? `${names[gateways[0]]} is the best place found for a gateway. `
      : '';
    return {
      fine: `${where}No further gateway was found that would save ${percent(WORTH)} of the transmissions.`,
    };
  }
  // A Zigbee network has one coordinator.
  const extra = hasLqi && moved ? [] : added;
  const meanAt = (place: Place): string =>
    (place.total / (senders - added.indexOf(place) - 1)).toFixed(2);
  const line = (place: Place, change: string): ReturnType<typeof row> =>
    row(survey, [place.node], change, meanAt(place), percent(savingAt(place)));
  const saved = `would save ${percent(savingAt(first))} of all transmissions`;
  const addition = `${gateways.length === 1 ? 'A second' : 'One more'} gateway at ${names[first.node]} ${saved}`;
  return {
    kind: 'gateway-places',
    // A further gateway costs money, and a move does not.
    stake: savingAt(first) * (moved ? 0.7 : 0.35),
    headline: moved ? `Moving the gateway to ${names[moved.node]} ${saved}` : addition,
    advice:
      (isGatewayAssumed
        ? `For a single gateway, the best place found is ${names[gateways[0]]}. `
        : '') +
      `A packet takes ${(total / senders).toFixed(2)} transmissions on average, counting hops and repeats. ` +
      `It would take ${meanAt(first)}, which means less delay and less airtime.`,
    basis:
      `${first.isExact ? 'Every connected node that can relay was' : 'A sample of the connected nodes was'} tried as the place. ` +
      'Whether it has power and an uplink is unknown. Added gateways are chosen one after another.' +
      (moved ? ' A move leaves a relaying node in the old place.' : '') +
      (hasLeaves ? ' End devices are taken to keep their parents.' : ''),
    figures: { saving: savingAt(first) },
    columns: ['Change', 'Transmissions a packet', 'Saved in all'],
    rows: [
      ...(moved ? [line(moved, `Move it to ${names[moved.node]}`)] : []),
      ...extra.map((place, at) =>
        line(
          place,
          `${at > 0 ? 'Then add' : moved ? 'Or add' : 'Add'} one at ${names[place.node]}`,
        ),
      ),
    ],
  };
}
