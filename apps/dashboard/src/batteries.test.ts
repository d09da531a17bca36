import { expect, it } from 'vitest';
import { eventually, openRunning, useBrowser } from './browser.fixture.js';

const visit = useBrowser();

it("puts a site to sleep, and shows each node's life and the duty cycle that it reports", async (context) => {
  const stage = await openRunning();
  const { gateway, site } = stage;
  const page = await visit(context, `${gateway.httpUrl}/#/batteries`);
  await page.sees('No sleeping plan is in effect');
  await page.getByLabel('Period').fill('soon');
  await page.push('Save');
  await page.sees(/Refused: period: must be a number and ms, s, min, h or d/);
  await page.getByLabel('Period').fill('60');
  await page.push('Save');
  await eventually(() => page.getByLabel('Period').inputValue()).toBe('1min');
  await stage.runUntil(({ planVersion }) => planVersion === 2);
  await eventually(() => page.fact('Shortest life').textContent()).toMatch(/^\d+\.\d years$/);

  await page.open('b');
  await eventually(() => page.fact('Radio on, reported').textContent()).toBe('Not yet');
  await site.run(250_000);
  await page.getByLabel('Power').selectOption('mains');
  await page.push('Save');
  await stage.runUntil(({ planVersion }) => planVersion === 3);
  await eventually(() => page.fact('Forecast life').textContent()).toBe('On mains');
  expect(await page.fact('Radio on, reported').textContent()).toMatch(/^0\.\d+% at /);
  await page.open('Its cells');
  await page.sees('6,000 slots');
});
