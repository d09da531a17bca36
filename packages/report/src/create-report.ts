import { InputError, type SearchOptions } from '@motewise/core';
import { toNetwork, type NetworkLike } from '@motewise/radio';
import { caveatsOf } from './caveats.js';
import type { Finding, Outcome } from './finding.js';
import { findBatteryLife } from './findings/battery-life.js';
import { findCutOff, findOffline, findScanGaps } from './findings/cut-off.js';
import { findGatewayPlaces } from './findings/gateway-places.js';
import { findOneWayLinks, findWeakLinks } from './findings/links.js';
import { explainNoLinks } from './findings/no-links.js';
import { findPower } from './findings/power.js';
import { findRelays } from './findings/relays.js';
import { findSinglePoints } from './findings/single-points.js';
import { forecastsOf, planToShow, type BatteryOptions } from './forecasts.js';
import { renderPage } from './page/page.js';
import type { Report, ReportContent } from './report.js';
import { surveyNetwork, type Survey } from './survey.js';

/** The search options are for the fewest relays and the plan; nothing else is left to chance. */
export interface ReportOptions extends SearchOptions, BatteryOptions {
  /** The ids or names of the gateways. Default: the nodes with that role, or else the most central one. */
  readonly sinks?: readonly string[];
  /** What the network is called on the page. */
  readonly title?: string;
  /** What else the reader should know, such as the warnings from reading the files. */
  readonly notes?: readonly string[];
}

async function examine(survey: Survey, search: SearchOptions): Promise<Outcome[]> {
  if (survey.pairs.every(({ cost }) => cost === Infinity))
    return [explainNoLinks(survey), findOffline(survey)];
  const outcomes = [findCutOff(survey), findOffline(survey), ...findScanGaps(survey)];
  if (survey.senders === 0) return outcomes;
  const finders = [findSinglePoints, findWeakLinks, findOneWayLinks, findGatewayPlaces, findPower];
  const onRoutes = [...finders.map((find) => find(survey)), await findRelays(survey, search)];
  // These speak of the connected nodes alone, which may be few.
  const share = survey.order.length / survey.online.length;
  const scaled = onRoutes.map((found) =>
    found && 'kind' in found ? { ...found, stake: found.stake * share } : found,
  );
  return [...outcomes, ...scaled];
}

function rank(outcomes: readonly Outcome[]): Finding[] {
  return outcomes
    .filter((outcome) => outcome !== undefined && 'kind' in outcome)
    .sort((a, b) => b.stake - a.stake)
    .map(({ kind, headline, advice, basis, figures, columns, rows }) => ({
      kind,
      headline,
      advice,
      basis,
      figures,
      columns,
      rows,
    }));
}

/** Finds what is worth changing in a network, and writes it up as one self-contained page. */
export async function createReport(
  given: NetworkLike,
  options: ReportOptions = {},
): Promise<Report> {
  const {
    sinks,
    title = 'Your network',
    notes = [],
    demands,
    plan,
    reportedDutyCycles,
    ...search
  } = options;
  const network = toNetwork(given);
  if (network.nodes.length === 0) throw new InputError('has no nodes', { item: 'network' });
  const survey = surveyNetwork(network, sinks);
  const outcomes = await examine(survey, search);
  const { nodes, online, order, pairs, gateways, isGatewayAssumed } = survey;
  const gatewayIds = gateways.map((node) => nodes[node].id);
  const found = planToShow(network, gatewayIds, { demands, plan }, search);
  const [shown, excuse] = found && 'unknown' in found ? [undefined, found] : [found];
  const forecasts = forecastsOf(shown, reportedDutyCycles);
  outcomes.push(excuse, findBatteryLife(survey, forecasts, shown));
  const content: ReportContent = {
    nodes: nodes.length,
    online: online.length,
    connected: order.length,
    workingLinks: pairs.filter(({ cost }) => cost < Infinity).length,
    gateways: gatewayIds,
    isGatewayAssumed,
    findings: rank(outcomes),
    ...(forecasts.length > 0 && { forecasts }),
    fine: outcomes.flatMap((outcome) => (outcome && 'fine' in outcome ? outcome.fine : [])),
    unknown: outcomes.flatMap((outcome) =>
      outcome && 'unknown' in outcome ? outcome.unknown : [],
    ),
    caveats: [...caveatsOf(survey), ...notes],
  };
  return { ...content, html: renderPage(title, content, survey) };
}
