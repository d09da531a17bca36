import { expect, it } from 'vitest';
import { openRunning } from './healing.fixture.js';

function apiOf(run) {
  const call = async (path, init?) => {
    const response = await fetch(`${run.gateway.httpUrl}/api/${path}`, init);
    return { status: response.status, body: await response.json() };
  };
  const headers = { 'content-type': 'application/json' };
  return {
    get: call,
    post: (name, body = {}) =>
      call(`plan/${name}`, { method: 'POST', headers, body: JSON.stringify(body) }),
  };
}

it('holds a repair until it is approved, and makes no other for a reason that was rejected', async () => {
  const run = await openRunning({ approval: 'manual' });
  const { gateway, site } = run;
  const api = apiOf(run);
  expect(await api.post('approve')).toEqual({ status: 409, body: { error: 'no plan is held' } });
  site.kill('f');
  await run.runUntil(() => gateway.status().phase === 'proposed');
  expect((await api.post('approve', { version: 7 })).body.error).toBe('the held plan is 2, not 7');
  expect((await api.get('plans/diff?version=2')).body.removed).toEqual(['f']);
  expect((await api.post('reject', { version: 2 })).status).toBe(200);
  await run.runFrames(300);
  expect(gateway.status().problem).toBe('lost node "f", but plan 2 was rejected');
  expect(run.configs).toEqual([]);

  site.kill('d');
  await run.runUntil(() => gateway.status().phase === 'proposed');
  await api.post('approve');
  await run.runUntil(() => gateway.plan().version === 3);
  expect((await api.get('plans')).body).toMatchObject([
    { version: 3, base: 1, removed: 2, reason: 'lost nodes "d", "f"' },
    { version: 2, state: 'abandoned', outcome: 'rejected by an operator' },
    { version: 1, kind: 'full', added: 7 },
  ]);
  expect((await api.get('plans/version?version=1')).body.nodes).toHaveLength(7);
  expect((await api.get('plans/diff?version=3&from=9')).status).toBe(404);
});

it('changes nothing while pinned, across a restart too, but says what is wrong and previews the repair', async () => {
  const run = await openRunning({ absentMs: 0 });
  const api = apiOf(run);
  expect((await api.post('preview')).body).toMatchObject({ method: 'kept', diff: { changed: [] } });
  expect((await api.post('replan')).body.error).toBe('the plan in effect needs no repair');
  expect((await api.post('pin')).body.pinned).toBe(true);
  await run.restart();
  const { gateway, site } = run;
  await gateway.until(() => gateway.status().online === 7 && gateway.status().phase === 'running');
  await run.runFrames(20);
  site.kill('f');
  await run.runUntil(() => gateway.status().problem);
  expect(gateway.status().problem).toBe('lost node "f", but the plan is pinned');

  const { body: preview } = await api.post('preview');
  expect(preview).toMatchObject({ method: 'repaired', reason: 'lost node "f"' });
  expect((await gateway.preview({ full: true })).method).toBe('replanned');
  expect([gateway.plans().length, run.configs]).toEqual([1, []]);
  await api.post('unpin');
  await run.runUntil(() => gateway.plan().version === 2);
  expect(await gateway.planDiff(2)).toEqual(preview.diff);
});

it('reverts to an earlier plan only while that suits the site', async () => {
  const run = await openRunning();
  const { gateway, site } = run;
  const api = apiOf(run);
  const first = gateway.plan();
  site.kill('f');
  await run.runUntil(() => gateway.plan().version === 2);
  expect(await api.post('revert', { version: 1 })).toMatchObject({
    status: 409,
    body: { error: expect.stringMatching(/^plan 1 does not suit the site as it is: .*"f"/) },
  });
  expect((await api.post('revert', { version: 2 })).body.error).toBe('plan 2 is in effect');
  expect((await api.post('revert', { version: 9 })).status).toBe(400);

  site.revive('f');
  await run.runUntil(() => gateway.plan().version === 3);
  await gateway.pin();
  await run.runFrames(60);
  expect(await api.post('revert', { version: 1 })).toMatchObject({ status: 200 });
  await expect(gateway.replan({ full: true })).rejects.toThrow('plan 4 is being rolled out');
  await run.runUntil(() => gateway.plan().version === 4);
  expect(gateway.plan()).toMatchObject({ cells: first.cells, nodes: first.nodes });
  expect(gateway.plans()[0].kind).toBe('revert');
  expect(gateway.status().pinned).toBe(true);
});
