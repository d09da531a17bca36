import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useResource } from '../api/resource.js';
import type { Chart } from '../api/types.js';
import { Card, Choice, Pending } from '../parts/pieces.js';
import { TimeChart, type TimeChartProps } from '../parts/time-chart.js';
import { measured, quantityOf } from '../wording.js';

const HOUR_MS = 3_600_000;
const SPANS = { Hour: HOUR_MS, Day: 24 * HOUR_MS, Week: 168 * HOUR_MS, Year: 8760 * HOUR_MS };
const SPAN_NAMES = Object.keys(SPANS) as (keyof typeof SPANS)[];
const POINTS = 720;

function Series({ quantity, points }: Chart['series'][number]): VNode {
  const { name, unit } = quantityOf(quantity);
  const columns = useMemo(
    (): TimeChartProps['columns'] => [
      points.map(({ atMs }) => atMs / 1000),
      ...(['mean', 'min', 'max'] as const).map((field) => points.map((point) => point[field])),
    ],
    [points],
  );
  return (
    <>
      <h3>
        {name} <b>{measured(points[points.length - 1].mean, unit)}</b>
      </h3>
      <TimeChart label={name} unit={unit} columns={columns} />
    </>
  );
}

export function NodeCharts({ id }: { id: string }): VNode {
  const [span, setSpan] = useState(SPAN_NAMES[0]);
  const chart = useResource<Chart>(withQuery('chart', { node: id, points: POINTS }), {
    stamp: span,
    everyMs: SPANS[span] / POINTS,
    // The last hour is the default, by the gateway's own clock.
    suffix: () => (span === 'Hour' ? '' : `&fromMs=${Date.now() - SPANS[span]}`),
  });
  const series = chart.data?.series.filter(({ points }) => points.length > 0);
  return (
    <Card
      title="Readings"
      tools={<Choice label="Span" options={SPAN_NAMES} value={span} onChoose={setSpan} />}
    >
      {series?.map((each) => <Series key={each.quantity} {...each} />) ?? <Pending of={chart} />}
      {series?.length === 0 && (
        <p class="note">No reading has come from this node in the last {span.toLowerCase()}.</p>
      )}
    </Card>
  );
}
