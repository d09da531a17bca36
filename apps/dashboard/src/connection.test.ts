import { dirname } from 'node:path';
import { addCredential, removeCredential, startBroker } from '@motewise/gateway';
import { freePort, needTool, startPostgres } from '@motewise/test-support';
import { expect, it, onTestFinished } from 'vitest';
import { openGateway } from '../../gateway/src/gateway.fixture.js';
import { openRunning, useBrowser } from './browser.fixture.js';

const visit = useBrowser();

it('asks for a token, keeps it for the tab, and says that a read token may not command', async (context) => {
  const stage = await openRunning();
  const settings = { data: stage.options.data };
  const [read, admin] = ['read', 'admin'].map((role) =>
    addCredential(settings, { name: role, role }),
  );
  await stage.gateway.close();
  await stage.restart();
  const page = await visit(context, `${stage.gateway.httpUrl}/#/plans`);
  async function signIn(token) {
    await page.getByLabel('Token').fill(token);
    await page.keyboard.press('Enter');
  }
  await signIn('mistyped');
  await page.sees('does not know that token');
  await signIn(` ${read} `);
  await page.sees('History');
  await page.reload();
  await page.push('Pin');
  await page.sees('Refused: this token may only read');
  expect(await page.evaluate(() => [Object.values(sessionStorage), localStorage.length])).toEqual([
    [read],
    0,
  ]);
  await page.push('Use an admin token');
  await signIn(admin);
  await page.push('Pin');
  await page.sees('Plan 1 is pinned');
  removeCredential(settings, 'admin');
  await page.sees('This gateway needs a token');
  expect(await page.getByText('History').count()).toBe(0);
});

it('shows a gateway that is unhealthy or gone, and recovers by itself', async (context) => {
  const [port, httpPort] = [await freePort(), await freePort()];
  const settings = { broker: `mqtt://127.0.0.1:${port}`, httpPort };
  const gateway = await openGateway(settings);
  const page = await visit(context, gateway.httpUrl);
  await page.sees('unhealthy: the broker is not connected');
  await gateway.close();
  await page.sees('The gateway cannot be reached');
  onTestFinished((await startBroker({ port })).close);
  await openGateway({ ...settings, site: 'orchard' });
  await page.sees('orchard');
  await page.getByRole('alert').waitFor({ state: 'detached' });
});

it('says so while another gateway plans the site', async (context) => {
  const postgres = await startPostgres(dirname(needTool(context, 'initdb', 'postgresql')));
  onTestFinished(() => postgres.close());
  const leader = await openGateway({ database: postgres.url });
  const page = await visit(context, (await openGateway({ database: postgres.url })).httpUrl);
  await page.sees('Another gateway plans this site');
  await leader.close();
  await page.getByText('Another gateway plans').waitFor({ state: 'detached' });
});
