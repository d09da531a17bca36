import type { Placement, SettledPlacement } from '@motewise/facility';
import type { Question } from './facility-input.js';
import { formatList, formatTable } from '../output/table.js';

export type FacilityAnswer = Placement & Partial<SettledPlacement>;

const MAX_LISTED = 30;

function describe(question: Question, { serviceCost }: Placement): string[][] {
  if (!('metric' in question)) {
    const { facilities, clients } = question.problem;
    return [['Problem', `${facilities.length} facilities, ${clients.length} clients`]];
  }
  const { nodes, exponent = 1 } = question.problem;
  const unit = exponent === 1 ? question.metric : `${question.metric}^${exponent}`;
  return [
    ['Nodes', String(nodes.length)],
    ['To a sink', `${Number((serviceCost / nodes.length).toPrecision(3))} ${unit} on average`],
  ];
}

export function formatPlacement(question: Question, answer: FacilityAnswer): string {
  const { open, cost, lowerBound, optimal, rounds, messages, guarantee } = answer;
  const isSite = 'metric' in question;
  const figure = (value: number): number => Number(value.toPrecision(isSite ? 7 : 11));
  const rows = [
    ...describe(question, answer),
    [isSite ? 'Sinks' : 'Open', `${open.length}: ${formatList(open, MAX_LISTED)}`],
    [
      'Cost',
      `${figure(cost)}, ${optimal ? 'optimal' : `and none costs less than ${figure(lowerBound)}`}`,
    ],
    ['Of which', `${figure(answer.openingCost)} to open, ${figure(answer.serviceCost)} to serve`],
  ];
  if (guarantee !== undefined) {
    rows.push(['Simulation', `${rounds} rounds, ${messages} messages`]);
    rows.push(['Guarantee', `${Number(guarantee.toPrecision(4))} times the optimum`]);
  }
  return formatTable(rows);
}
