import { expect, it } from 'vitest';
import { eventually, HOSTILE, ladder, openRunning, useBrowser } from './browser.fixture.js';

const visit = useBrowser();

const LONG = 'greenhouse/north/'.repeat(6);
const network = {
  nodes: [...ladder.nodes, { id: LONG }],
  links: [...ladder.links, { from: 'a', to: LONG, pdr: 1 }, { from: LONG, to: 'a', pdr: 1 }],
};

it('shows every view on a phone in the dark, with names as text and nothing cut off', async (context) => {
  const groups = [{ name: HOSTILE, quantity: 1, nodes: [HOSTILE, 'b', 'c', 'd'], roundSlots: 50 }];
  const sense = (id) => [{ quantity: 1, value: id === HOSTILE ? 35 : 21.5 }];
  const stage = await openRunning({ groups }, network, { sense });
  const { gateway } = stage;
  await stage.runUntil(() => gateway.groups()[0].sensors[0].reputation < 0.2);
  const phone = { viewport: { width: 360, height: 700 }, colorScheme: 'dark' };
  const page = await visit(context, gateway.httpUrl, phone);
  async function show(place, text) {
    await page.goto(`${gateway.httpUrl}/#/${place}`);
    await page.sees(text);
    const found = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      document.scripts.length,
    ]);
    expect(found, place).toEqual([360, 1]);
  }
  for (const id of [LONG, '__proto__', HOSTILE]) {
    await show(`map?node=${encodeURIComponent(id)}`, `Node ${id}`);
    await show(`nodes?node=${encodeURIComponent(id)}`, id === HOSTILE ? '35 °C' : '21.5 °C');
  }
  await page
    .getByRole('img', { name: 'Temperature over time, from 35 °C to 35 °C' })
    .locator('canvas')
    .waitFor();
  await show('values', '21.5 °C');
  expect(await page.getByRole('row', { name: HOSTILE }).textContent()).toContain('Disagrees');
  await show('nodes', '7 nodes');
  await show('events', `Node ${HOSTILE} joined the site`);
  await show('plans', HOSTILE);
  await show('nodes?node=nobody', 'No node has that name');

  await show(`schedule?node=${encodeURIComponent(HOSTILE)}`, `Node ${HOSTILE}`);
  const { slot, channelOffset } = gateway.plan().cells.find(({ from }) => from === HOSTILE);
  await page.sees(`Slot ${slot}`);
  const square = page.locator('.grid tbody tr').nth(channelOffset).locator('.chosen');
  expect([await square.textContent(), await square.getAttribute('title')]).toEqual([
    '↑',
    `${HOSTILE} → a`,
  ]);

  const brightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  expect(await brightness()).toBeLessThan(50);
  await page.push('Switch between light and dark');
  expect(await brightness()).toBeGreaterThan(200);
});

it('draws nodes where they are, and moves the map by keyboard, wheel and drag', async (context) => {
  const places = {
    a: [0, 0],
    b: [-10, 10],
    c: [10, 10],
    d: [-10, -10],
    ['__proto__']: [10, -10],
    [HOSTILE]: [5, 0],
  };
  const anchors = Object.entries(places).map(([id, [x, y]]) => ({ id, x, y }));
  const { gateway } = await openRunning({ anchors, locateMs: 0 });
  await gateway.until(() => gateway.positions());
  const page = await visit(context, gateway.httpUrl);
  const canvas = page.locator('canvas');
  await page.getByRole('button', { name: 'Positions' }).waitFor();
  const box = await canvas.boundingBox();
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const tenMeters = box.height / 2 - 34;
  async function expectAt(right, down, id) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.mouse.click(x + right, y + down);
    await eventually(() => page.locator('aside h2').first().textContent()).toBe(`Node ${id}`);
  }
  await expectAt(tenMeters, -tenMeters, 'c');
  expect(await page.fact('Position').textContent()).toBe('10.0, 10.0 (anchor)');
  await page.getByLabel('Uncertainty').focus();
  for (const key of ['Tab', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key);
  await expectAt(120, 0, 'a');
  await page.keyboard.press('0');
  await expectAt(-tenMeters, tenMeters, 'd');
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, -300);
  await page.mouse.down();
  await page.mouse.move(x - 50, y + 40, { steps: 3 });
  await page.mouse.up();
  await expectAt((1.4 ** 2 * tenMeters) / 2 - 50, 40, HOSTILE);
});
