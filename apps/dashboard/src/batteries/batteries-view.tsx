import type { VNode } from 'preact';
import { useLive } from '../api/live.js';
import { siteStamp, useResource } from '../api/resource.js';
import type { NodeEnergy } from '../api/types.js';
import { Card, Facts, NodeLink, Pending, type Fact } from '../parts/pieces.js';
import { Table, type Column } from '../parts/table.js';
import { fineShare, lifeText, measured, moment } from '../wording.js';
import { DemandForm } from './demand-form.js';

const EVERY_MS = 30_000;

type Planned = NodeEnergy & Required<Pick<NodeEnergy, 'forecast'>>;

const lifeOf = ({ forecast }: Planned): number => forecast.lifetimeYears ?? Infinity;

const reportedText = ({ reported }: NodeEnergy): string =>
  reported ? `${fineShare(reported.dutyCycle)} at ${moment(reported.at)}` : 'Not yet';

const COLUMNS: Column<Planned>[] = [
  { title: 'Node', cell: ({ id }) => <NodeLink id={id} />, order: ({ id }) => id },
  {
    title: 'Forecast life',
    cell: ({ forecast }) => lifeText(forecast.lifetimeYears),
    order: lifeOf,
  },
  {
    title: 'Mean current',
    cell: ({ forecast }) => measured(Math.round(forecast.currentUa), 'µA'),
    order: ({ forecast }) => forecast.currentUa,
    look: 'minor',
  },
  {
    title: 'Radio on, forecast',
    cell: ({ forecast }) => fineShare(forecast.dutyCycle),
    order: ({ forecast }) => forecast.dutyCycle,
  },
  {
    title: 'Radio on, reported',
    cell: reportedText,
    order: ({ reported }) => reported?.dutyCycle ?? -1,
  },
];

/** None for a node that no sleeping plan serves. */
export function energyFacts(node: NodeEnergy | undefined): Fact[] {
  if (!node?.forecast || node.sink) return [];
  return [
    ['Forecast life', lifeText(node.forecast.lifetimeYears)],
    ['Radio on, forecast', fineShare(node.forecast.dutyCycle)],
    ['Radio on, reported', reportedText(node)],
  ];
}

function Forecast({ nodes }: { nodes: readonly NodeEnergy[] }): VNode {
  const planned = nodes.filter(
    (node): node is Planned => !node.sink && node.forecast !== undefined,
  );
  const batteries = planned
    .filter((node) => lifeOf(node) < Infinity)
    .sort((one, other) => lifeOf(one) - lifeOf(other));
  const duties = batteries.map(({ forecast }) => forecast.dutyCycle);
  return (
    <>
      {batteries.length > 0 && (
        <Facts
          look="figures"
          facts={[
            ['Shortest life', lifeText(lifeOf(batteries[0]))],
            ['Median life', lifeText(lifeOf(batteries[batteries.length >> 1]))],
            ['Radio on, mean', fineShare(duties.reduce((sum, duty) => sum + duty) / duties.length)],
            ['Radio on, most', fineShare(duties.reduce((most, duty) => Math.max(most, duty)))],
          ]}
        />
      )}
      <Card
        title="Each node"
        tools={<span class="note">Lives are of full batteries, by the plan in effect.</span>}
      >
        <Table
          rows={[...batteries, ...planned.filter((node) => lifeOf(node) === Infinity)]}
          columns={COLUMNS}
          keyOf={({ id }) => id}
          none="No sleeping plan is in effect, so there is no forecast. A site needs a period for one."
        />
      </Card>
    </>
  );
}

export function BatteriesView(): VNode {
  const nodes = useResource<NodeEnergy[]>('nodes', {
    stamp: siteStamp(useLive()),
    everyMs: EVERY_MS,
  });
  return (
    <>
      {nodes.data ? <Forecast nodes={nodes.data} /> : <Pending of={nodes} />}
      <Card title="What the site asks for">
        <DemandForm />
      </Card>
    </>
  );
}
