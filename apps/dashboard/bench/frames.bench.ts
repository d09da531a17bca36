import { findTool, CHROMIUM_FLAGS, report } from '@motewise/test-support/bench';
import { chromium, type CDPSession, type Page } from 'playwright-core';
import { startSite } from './large-site.js';

const NODES = 1000;
const FRAMES = 240;

/** Runs in the page: one input before each frame, and the time from each frame to the next. */
const timeFrames = (input: string): string => `(async () => {
  const [canvas, slider] = ['canvas', '[type=range]'].map((name) => document.querySelector(name));
  const next = () => new Promise(requestAnimationFrame).then(() => performance.now());
  const times = [];
  for (let at = 0, last = await next(); at < ${FRAMES}; at++) {
    ${input};
    times.push(-last + (last = await next()));
  }
  return times;
})()`;

const press = (key: string): string =>
  `canvas.dispatchEvent(new KeyboardEvent('keydown', { key: ${key} }))`;
const PAN = press(`at % 4 < 2 ? 'ArrowLeft' : 'ArrowRight'`);
const ZOOM = press(`at % 12 < 6 ? '+' : '-'`);
const SCRUB = `slider.value = 4 * at; slider.dispatchEvent(new Event('input'))`;

/** The processor time of the page's thread so far, which other load on the machine does not add to. */
async function busyMs(session: CDPSession): Promise<number> {
  const { metrics } = await session.send('Performance.getMetrics');
  return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
}

/** Returns the mean. */
async function measure(page: Page, name: string, input: string, idleMs?: number): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const before = await busyMs(session);
  const times = (await page.evaluate<number[]>(timeFrames(input))).sort(
    (one, other) => one - other,
  );
  const mean = times.reduce((sum, ms) => sum + ms) / FRAMES;
  report(`${name}: mean frame`, mean, 'ms');
  report(`${name}: 95th percentile`, times[Math.floor(0.95 * FRAMES)], 'ms');
  report(`${name}: processor time a frame`, ((await busyMs(session)) - before) / FRAMES, 'ms');
  if (idleMs) report(`${name}: against an idle page`, mean / idleMs, 'times', { atMost: 1.5 });
  return mean;
}

async function timeUntil(
  page: Page,
  name: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<void> {
  const start = performance.now();
  await act();
  await page.waitForFunction(
    `document.querySelector('${selector}') && !document.querySelector('.loading')`,
  );
  report(name, performance.now() - start, 'ms');
}

async function run(executablePath: string): Promise<void> {
  const running = await startSite(NODES);
  const browser = await chromium.launch({ executablePath, args: CHROMIUM_FLAGS });
  try {
    const { httpUrl } = running.gateway;
    for (const route of ['map', 'links'])
      report(
        `/api/${route}`,
        (await (await fetch(`${httpUrl}/api/${route}`)).text()).length / 1000,
        'kB',
      );
    // The driver's own expressions are text, which the page's policy would refuse.
    const page = await browser.newPage({ viewport: { width: 1360, height: 850 }, bypassCSP: true });
    const idleMs = await measure(page, 'idle page', '');
    await timeUntil(page, 'opening the map', 'canvas', () => page.goto(httpUrl));
    await measure(page, 'panning', PAN, idleMs);
    await measure(page, 'zooming', ZOOM, idleMs);
    for (const layer of ['Links', 'Clusters', 'Uncertainty'])
      await page.getByLabel(layer, { exact: true }).check();
    await measure(page, 'panning with every layer on', PAN, idleMs);
    const stillMs = await page.evaluate<number[]>(timeFrames(`if (at === 20) ${press(`'0'`)}`));
    report('the longest frame once the map rests, with every layer', Math.max(...stillMs), 'ms');
    await page.reload();
    const graph = page.getByRole('button', { name: 'Graph' });
    await graph.waitFor();
    await timeUntil(page, 'laying out the graph', 'canvas', () => graph.click());
    await timeUntil(page, 'opening the schedule', '.grid', () =>
      page.goto(`${httpUrl}/#/schedule`),
    );
    await measure(page, 'moving through the schedule', SCRUB, idleMs);
  } finally {
    await browser.close();
    await running.close();
  }
}

const executablePath = findTool('chromium');
if (executablePath) await run(executablePath);
else console.log('  skipped: apt-get install chromium');
