import { setTimeout } from 'node:timers/promises';
import { CHROMIUM_FLAGS, freePort, needTool, scratchFolder } from '@motewise/test-support';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { networkOf, openGateway, openSite } from '../../gateway/src/gateway.fixture.js';

export const HOSTILE = '<script>alert(1)</script>';

/** The sink `a`, two relays that can stand in for each other, and leaves with awkward names. */
export const ladder = networkOf(
  ['ab', 'ac', 'bc', 'bd', 'cd', ['b', '__proto__'], ['c', '__proto__'], ['a', HOSTILE]],
  0.98,
);

/** One browser for a test file. A test fails if its page throws, breaks its policy or asks another host. */
export function useBrowser() {
  let starting;
  afterAll(async () => (await starting)?.close());
  return async (context, url, options = {}) => {
    const executablePath = needTool(context, 'chromium');
    const browser = await (starting ??= chromium.launch({ executablePath, args: CHROMIUM_FLAGS }));
    const page = await browser.newPage(options);
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'console',
      (line) => /Content.Security|Trusted/i.test(line.text()) && faults.push(line.text()),
    );
    page.on(
      'request',
      (request) =>
        new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    page.on('dialog', (dialog) => {
      if (dialog.type() !== 'confirm') faults.push(dialog.message());
      return dialog.accept();
    });
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return Object.assign(page, {
      sees: (text) => page.getByText(text).first().waitFor(),
      push: (name) => page.getByRole('button', { name, exact: true }).click(),
      open: (name) => page.getByRole('link', { name, exact: true }).first().click(),
      fact: (name) =>
        page.locator('dl div', { has: page.getByText(name, { exact: true }) }).locator('dd'),
    });
  };
}

/** A gateway with a simulated site that joins when asked. Time moves only in `runUntil`. */
export async function openStage(settings = {}, network = ladder) {
  const options = {
    data: scratchFolder(),
    httpPort: await freePort(),
    mqttPort: await freePort(),
    expectedNodes: network.nodes.length,
    leadSlots: 100,
    absentMs: 0,
    simulation: {
      kill: (id) => stage.site.kill(id),
      revive: (id) => stage.site.revive(id),
      isAlive: (id) => stage.site.simulation.isAlive(id),
    },
    ...settings,
  };
  const stage = {
    options,
    gateway: await openGateway(options),
    site: undefined,
    join(more = {}) {
      stage.site = openSite(network, stage.gateway.mqttUrl, { sink: 'a', ...more });
    },
    async runUntil(condition) {
      const deadlineMs = performance.now() + 60_000;
      while (!condition(stage.gateway.status())) {
        if (performance.now() > deadlineMs) {
          const seen = [stage.gateway.status(), stage.gateway.events().slice(-12)];
          throw new Error(`never reached ${condition}: ${JSON.stringify(seen)}`);
        }
        if (stage.gateway.status().phase !== 'planning') await stage.site.run(40);
        await setTimeout(1);
      }
    },
    async restart() {
      stage.gateway = await openGateway(options);
    },
  };
  return stage;
}

export async function openRunning(settings?, network?, siteOptions?) {
  const stage = await openStage(settings, network);
  stage.join(siteOptions);
  await stage.runUntil(({ phase }) => phase === 'running');
  return stage;
}

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
