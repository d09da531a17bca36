import { needDataset } from '@motewise/test-support';
import { describe, expect, it } from 'vitest';
import { serve, SITE, workspace } from '../command.fixture.js';

const FILES = ['nodes.csv', 'links.csv'];

async function demo(run, ...args) {
  const { status, stdout, stderr } = await run('demo', '--json', ...args);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('demo --frames', () => {
  it('compares a generated site without and with its plan', async () => {
    const { nodes, stored, unplanned, planned } = await demo(workspace().run, '--frames', '40');
    expect(nodes).toBe(50);
    expect(planned).toMatchObject({ taken: 49 * 40, delivered: 49 * 40, collisions: 0 });
    expect(unplanned.taken).toBe(planned.taken);
    expect(unplanned.collisions).toBeGreaterThan(0);
    expect(planned.radioOnSlots).toBeLessThan(unplanned.radioOnSlots / 2);
    expect(stored).toBe(unplanned.delivered + planned.delivered);
  });

  it('delivers and stores the readings of the 6TiSCH trace', async (context) => {
    const trace = needDataset(context, 'k7/6tisch-grenoble.k7.gz');
    const result = await demo(workspace().run, trace, '--sink', '0', '--frames', '200');
    expect(result).toMatchObject({ nodes: 50, unreachable: [], planned: { taken: 9800 } });
    expect(result.planned.delivered).toBeGreaterThanOrEqual(0.999 * 9800);
    expect(result.stored).toBe(result.unplanned.delivered + result.planned.delivered);
    expect(result.power.interference).toBeLessThan(result.power.fullPowerInterference);
  });

  it('works in a mesh, and says so if the sink hears nobody', async () => {
    const { run } = workspace({ 'line.csv': 'src,dst,pdr\ns,a,1\na,s,1\na,b,1\nb,a,1\nx,b,0\n' });
    const flags = ['line.csv', '--frames', '20', '--wiring', 'mesh', '--sink'];
    const [result, alone] = await Promise.all([
      demo(run, ...flags, 's'),
      run('demo', ...flags, 'x'),
    ]);
    expect(result).toMatchObject({ nodes: 3, planned: { taken: 40, delivered: 40 } });
    expect(alone.stderr).toContain('no node is in range of the sink');
  });

  it('gives the same result for the same seed', async () => {
    const { run } = workspace({ 'nodes.csv': 'src,dst,pdr\ns,a,.8\na,s,.8\ns,b,.9\nb,s,.7\n' });
    const withSeed = (seed) =>
      demo(run, 'nodes.csv', '--sink', 's', '--frames', '50', '--seed', seed);
    const [first, again, other] = await Promise.all(['5', '5', '6'].map(withSeed));
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('prints a table, and names the nodes that it cannot reach', async () => {
    const { status, stdout, stderr } = await workspace(SITE).run(
      'demo',
      ...FILES,
      '--sink',
      's',
      '--frames',
      '10',
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/Delivered +20 +20\n/);
    expect(stderr).toContain('the plan cannot reach far');
  });

  it('says so when the sink has no neighbor', async () => {
    const { stdout } = await workspace(SITE).run(
      'demo',
      ...FILES,
      '--sink',
      'far',
      '--frames',
      '1',
    );
    expect(stdout).toContain('the sink has no neighbor');
  });

  it('adds to the store of an earlier demo, which a gateway then serves', async () => {
    const site = workspace(SITE);
    const args = [...FILES, '--sink', 's', '--frames', '10', '--data', 'store'];
    expect((await demo(site.run, ...args)).stored).toBe(40);
    expect((await demo(site.run, ...args)).stored).toBe(40);
    const gateway = await serve(site, 'gateway', '--data', 'store');
    expect(await gateway.get('/api/status')).toMatchObject({ storedReadings: 80, planVersion: 2 });
  });
});

it('demo without --frames goes on in real time until it is stopped', async () => {
  const live = await serve(workspace(SITE), 'demo', ...FILES, '--sink', 's');
  const stored = async () => (await live.get('/api/status')).storedReadings;
  const before = await stored();
  await expect.poll(stored, { timeout: 60_000 }).toBeGreaterThan(before);
  expect(await live.stop()).toBe(0);
});

describe('demo refuses', () => {
  it.each([
    [[...FILES, '--sink', 'nobody'], /"nobody"/],
    [FILES, /--sink: is needed/],
    [['--sink', 'nobody'], /"nobody"/],
    [['--frames', '0'], /--frames/],
  ])('%j', async (args, message) => {
    const { status, stdout, stderr } = await workspace(SITE).run('demo', ...args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(message);
  });

  it('a trace with no usable link', async (context) => {
    const trace = needDataset(context, 'k7/grenoble_8.k7.gz');
    const { status, stderr } = await workspace().run('demo', trace, '--sink', '0', '--frames', '1');
    expect(status).toBe(2);
    expect(stderr).toMatch(/grenoble_8\.k7\.gz.*usable/);
  });
});

it('with a period the site sleeps as its plan foresees, and meets its deadlines', async () => {
  const { run } = workspace({
    'nodes.csv': 'id,x,y,period,power\n0,0,0,,\n1,10,0,,mains\n2,20,0,10s,\n3,30,0,,\n',
  });
  const site = [
    'nodes.csv',
    '--range',
    '12',
    '--sink',
    '0',
    '--wiring',
    'mesh',
    '--period',
    '1min',
  ];
  const { stored, planned, forecast } = JSON.parse(
    (await run('demo', ...site, '--hours', '2', '--json')).stdout,
  );
  expect([planned.taken, planned.delivered, planned.timely, stored]).toEqual(
    Array(4).fill(2 * (60 + 360 + 60)),
  );
  expect(planned.dutyCycle.mean).toBeLessThan(0.0025);
  expect(planned.dutyCycle.max / forecast.dutyCycle.max).toBeCloseTo(1, 0.7);

  const hasty = await run('demo', ...site, '--hours', '1', '--deadline', '50ms');
  expect([hasty.status, hasty.stderr]).toEqual([
    2,
    expect.stringContaining('the deadline is too short'),
  ]);
  expect((await run('demo', '--hours', '1')).stderr).toContain('--hours: needs --period');
});
