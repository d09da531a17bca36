import type { RelayPlacement, SleepingPlan } from '@motewise/planner';
import { formatList, formatTable } from '../output/table.js';
import { formatYears } from './sleeping-text.js';

function formatRelays({ relays, network }: RelayPlacement): string {
  const inDegrees = relays.some(({ lat }) => lat !== undefined);
  const hasHeights = relays.some(({ z }) => z !== undefined);
  const rows = relays.map(({ id, x, y, z, lat, lon }) => [
    id,
    ...(inDegrees ? [lat, lon] : [x, y]).map((value) => value?.toFixed(inDegrees ? 6 : 1) ?? ''),
    ...(hasHeights ? [z?.toFixed(1) ?? ''] : []),
    formatList(
      network.links
        .filter(({ to, pdr }) => to === id && pdr >= 0.5)
        .sort((a, b) => b.pdr - a.pdr)
        .map(({ from }) => from),
      5,
    ),
  ]);
  const heads = [
    'Relay',
    ...(inDegrees ? ['lat', 'lon'] : ['x', 'y']),
    ...(hasHeights ? ['z'] : []),
  ];
  return formatTable([[...heads, 'Should hear'], ...rows], hasHeights ? [1, 2, 3] : [1, 2]);
}

/** `where` ends the sentence on the bound, as in "anywhere". */
export function formatPlacement(result: RelayPlacement, goal: string, where: string): string {
  const {
    relays,
    isMet,
    lowerBound,
    optimal,
    reachM,
    sitesTried,
    stillAtRisk = [],
    lifetimeYears,
    plan,
  } = result;
  const rows = [
    ['Goal', `${goal}: ${isMet ? 'met' : 'not met by the best choice found'}`],
    ['Relays to add', String(relays.length)],
    ['Lower bound', `${lowerBound} ${where}${optimal ? ', so these are the fewest' : ''}`],
    ['Reach of a relay', `${Number(reachM.toPrecision(3))} m`],
  ];
  if (stillAtRisk.length > 0)
    rows.push([
      'Still at risk',
      `${formatList(stillAtRisk)}, which none of the ${sitesTried} sites can protect`,
    ]);
  if (lifetimeYears) {
    const { before, after, upperBound } = lifetimeYears;
    rows.push([
      'Shortest life',
      `${formatYears(before)} today, ${formatYears(after)} with the relays`,
    ]);
    if (!isMet)
      rows.push([
        'Upper bound',
        `${formatYears(upperBound)}, even with relays on mains at all ${sitesTried} sites`,
      ]);
  }
  const figure =
    plan.formatVersion === 2
      ? `shortest life ${formatYears((plan as SleepingPlan).report.lifetimeYears.min)}`
      : `a frame of ${plan.frameSlots} slots`;
  rows.push([
    'Checked plan',
    `${plan.nodes.length} nodes, ${plan.unreachable.length} unreachable, ${figure}`,
  ]);
  if (relays.length === 0) return formatTable(rows);
  return `${formatTable(rows)}\n\n${formatRelays(result)}\n\nThese links are a forecast. Measure them once the relays stand.`;
}
