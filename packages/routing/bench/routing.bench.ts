import { bucketRouting, checkRouting, routeRequests } from '@motewise/routing';
import { report } from '@motewise/test-support/bench';
import { scatter } from '../src/sites.fixture.js';

for (const [nodes, requests] of [
  [30, 8],
  [100, 20],
]) {
  const problem = scatter(nodes, 30 * Math.sqrt(nodes), requests, 1);
  const papers = await bucketRouting(problem);
  const startMs = performance.now();
  const ours = await routeRequests(problem);
  report(`${nodes} nodes: default`, (performance.now() - startMs) / 1000, 's');
  report(`${nodes} nodes: least share, buckets`, papers.minRatio, '');
  report(`${nodes} nodes: least share, default`, ours.minRatio, '', { atLeast: papers.minRatio });
  report(`${nodes} nodes: bound`, ours.upperBound, '');
  report(
    `${nodes} nodes: faults`,
    [papers, ours].flatMap((found) => checkRouting(problem, found).faults).length,
    '',
    { atMost: 0 },
  );
}
