// The scenarios of the LiMoSense paper, beside restarting Push-Sum.
import { paperScenario, simulateAveraging, type ScenarioName } from '@motewise/aggregation';
import { report } from '@motewise/test-support/bench';

const RUNS = 100;
const NODES = 100;
/** The first change of each scenario. */
const FROM_STEP = { creeping: 2000, step: 2500, failure: 3000 };

for (const algorithm of ['limosense', 'push-sum'] as const) {
  const run = (name: ScenarioName): ReturnType<typeof simulateAveraging> =>
    simulateAveraging((seed) => paperScenario(name, { seed }), { algorithm, runs: RUNS });
  const still = run('static');
  const [first, last] = [still[0], still[still.length - 1]];
  const rate = Math.log(first.meanSquareError / last.meanSquareError) / last.step;
  report(`${algorithm}, static: fall of the squared error a step`, NODES * rate, '/ n');
  for (const name of ['creeping', 'step', 'failure'] as const) {
    const points = run(name).filter(({ step }) => step > FROM_STEP[name]);
    const share = points.reduce((sum, point) => sum + point.inaccurateShare, 0) / points.length;
    report(`${algorithm}, ${name}: nodes off by more than 0.1`, 100 * share, '%');
  }
}
