import { expect, it } from 'vitest';
import { eventually, openStage, useBrowser } from './browser.fixture.js';

const visit = useBrowser();

it('takes an operator from an empty site through approval, a repair, a pin and a revert', async (context) => {
  const stage = await openStage({ approval: 'manual' });
  const { gateway } = stage;
  const page = await visit(context, gateway.httpUrl);
  const runTo = (version) => stage.runUntil(({ planVersion }) => planVersion === version);
  await page.sees('No node has joined yet');
  stage.join();
  await page.sees('Measuring the links');
  await stage.runUntil(({ phase }) => phase === 'proposed');
  await page.open('Review it');
  await page.push('Approve');
  await runTo(1);
  await page.sees('In effect');
  await page.push('Preview a repair');
  await page.sees('needs no repair');
  await page.push('Pin');
  await page.sees('Plan 1 is pinned');
  expect(gateway.status().pinned).toBe(true);

  const relay = gateway.node('d').parent;
  const standIn = relay === 'b' ? 'c' : 'b';
  await page.open('Map');
  await page.getByLabel('Find a node').fill(relay);
  await page.keyboard.press('Enter');
  await page.push('Kill node');
  await page.sees(`Node ${relay} went offline`);
  await stage.runUntil(({ problem }) => problem?.includes(`"${relay}"`));
  await page.open('Plans');
  await page.push('Preview a repair');
  await page.sees(`Parent ${relay} → ${standIn}`);
  expect(gateway.plans()).toHaveLength(1);
  await page.push('Roll out');
  await runTo(2);
  await eventually(() => page.fact('Removed').allTextContents()).toEqual(['1']);

  await page.goto(`${gateway.httpUrl}/#/map?node=d`);
  await eventually(() => page.fact('Parent').textContent()).toBe(standIn);
  await page.goto(`${gateway.httpUrl}/#/plans?version=1`);
  await page.push('Revert to this plan');
  await page.sees('Refused:');

  await page.goto(`${gateway.httpUrl}/#/nodes?node=${relay}`);
  await page.push('Bring back');
  // Virtual time would outrun the gateway's word that the relay's old cells are no longer its own.
  await eventually(() => stage.site.simulation.nodes.get(relay)?.status.stagedVersion).toBe(2);
  await stage.site.run(2000);
  await page.goto(`${gateway.httpUrl}/#/plans?version=1`);
  await page.push('Revert to this plan');
  await runTo(3);
  expect(gateway.node('d').parent).toBe(relay);
  await page.push('Unpin');
  await page.open('Events');
  await page.sees('Plan 3 was unpinned');
  await eventually(() => page.locator('tbody tr').count()).toBe(
    Math.min(50, gateway.events().length),
  );
});
