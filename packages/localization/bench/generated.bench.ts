import { localize } from '@motewise/localization';
import { report } from '@motewise/test-support/bench';
import { errorsOf, generate, score, type SITE } from '../src/sites.fixture.js';

function measure(
  name: string,
  options: Partial<typeof SITE>,
  seeds: number,
  hasTargets = false,
): void {
  const sites = Array.from({ length: seeds }, (_, seed) =>
    generate({ ...options, seed: 101 + seed }),
  );
  const { medianM, p95M, localized, coverage, wrong } = score(
    sites.flatMap((site) => errorsOf(site, localize(site.network))),
  );
  report(`${name}: median error`, medianM, 'm', hasTargets ? { atMost: 0.15 } : {});
  report(`${name}: 95th percentile`, p95M, 'm', hasTargets ? { atMost: 0.5 } : {});
  report(`${name}: localized`, 100 * localized, '%');
  report(
    `${name}: inside the error radius`,
    100 * coverage,
    '%',
    hasTargets ? { atLeast: 90, atMost: 99 } : {},
  );
  report(`${name}: over three radii off`, 100 * wrong, '%');
}

for (const shape of ['holes', 'ring', 'corridors'] as const) measure(shape, { shape }, 10, true);
measure('dead ends', { shape: 'comb' }, 10);
measure('degree 10', { degree: 10 }, 3);
measure('20 m high', { heightM: 20 }, 3);
measure('RSSI, 4 dB', { shadowingDb: 4 }, 3);
