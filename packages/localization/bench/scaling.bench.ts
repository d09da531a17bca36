import { localize } from '@motewise/localization';
import { fastestOf, report } from '@motewise/test-support/bench';
import { errorsOf, generate, score } from '../src/sites.fixture.js';

const [small, large] = [1000, 10_000].map((nodes) => {
  const site = generate({ nodes, shape: 'holes' });
  const { result, ms } = fastestOf(nodes > 1000 ? 2 : 4, () => localize(site.network));
  report(`${nodes} nodes, 10 anchors`, ms / 1000, 's');
  report(`${nodes} nodes: median error`, score(errorsOf(site, result)).medianM, 'm');
  return ms;
});
report('10,000 nodes over 1,000', large / small, 'times', { atMost: 15 });
