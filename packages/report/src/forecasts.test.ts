import { planSleepingNetwork } from '@motewise/planner';
import { createNetwork } from '@motewise/radio';
import { expect, test } from 'vitest';
import { createReport } from './create-report.js';

const links = ['sa', 'as', 'ab', 'ba', 'bc', 'cb'].map(([from, to]) => ({ from, to }));
const chain = (nodes = []) => createNetwork({ nodes, links });
const sinks = ['s'];
const batteryLife = ({ findings }) => findings.find(({ kind }) => kind === 'battery-life');

test("a period gives each node the planner's forecast, and no period gives none", async () => {
  const plan = planSleepingNetwork(chain(), { sink: 's', periodMs: 10_000 });
  const report = await createReport(chain(), { sinks, demands: { periodMs: 10_000 } });
  expect(report.forecasts.map(({ id }) => id)).toEqual(['a', 'b', 'c']);
  expect(batteryLife(report).figures.shortestYears).toBe(plan.report.lifetimeYears.min);
  expect(report.html).toContain('Forecast life');
  expect(batteryLife(await createReport(chain(), { sinks }))).toBeUndefined();
});

test('a plan in force is shown beside what the nodes report', async () => {
  const plan = planSleepingNetwork(chain(), { sink: 's', periodMs: 60_000 });
  const reportedDutyCycles = new Map([
    ['b', 0.05],
    ['new', 0.01],
  ]);
  const { rows, figures } = batteryLife(
    await createReport(chain(), { sinks, plan, reportedDutyCycles }),
  );
  expect(rows.map(({ cells }) => cells.at(-1))).toEqual([
    'not reported',
    '5.000%',
    'not reported',
    '1.000%',
  ]);
  expect([rows[3].cells[1], figures.overForecast]).toEqual(['not in the plan', 1]);
});

test('periods on the nodes forecast too, and the page says why if they cannot', async () => {
  const nodes = [...'abc'].map((id) => ({ id, periodMs: 60_000 }));
  expect((await createReport(chain(nodes), { sinks })).forecasts).toHaveLength(3);
  const { unknown } = await createReport(chain(nodes.slice(1)), { sinks });
  expect(unknown).toContainEqual(expect.stringContaining('node "a": no period is given'));
});

test('a forecast for two sinks is refused', async () => {
  const options = { sinks: ['s', 'c'], demands: { periodMs: 60_000 } };
  await expect(createReport(chain(), options)).rejects.toThrow('needs one sink');
});
