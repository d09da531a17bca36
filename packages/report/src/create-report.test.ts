import { createNetwork } from '@motewise/radio';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createReport } from './create-report.js';

const both = (from, to, pdr = 1, more = {}) => [
  { from, to, pdr, ...more },
  { from: to, to: from, pdr, ...more },
];
const GATEWAY = { id: 'g', role: 'gateway' };

async function reportOn(links, nodes = [GATEWAY], options = {}) {
  const report = await createReport(createNetwork({ nodes, links: links.flat() }), options);
  return { ...report, of: (kind) => report.findings.find((finding) => finding.kind === kind) };
}

/** The nodes that lossless links join to a gateway, through those that `relays` allows. */
function reached(nodes, edges, relays, failed?) {
  const found = new Set(
    nodes.filter(({ id, role }) => role === 'gateway' && id !== failed).map(({ id }) => id),
  );
  for (const id of found) {
    const { role } = nodes[Number(id)];
    if (role === 'leaf' || (role !== 'gateway' && !relays(id))) continue;
    for (const [a, b] of edges)
      if ((a === id || b === id) && a !== failed && b !== failed) found.add(a).add(b);
  }
  return found;
}

const meshes = (roles) =>
  fc
    .tuple(
      fc.array(fc.constantFrom(...roles), { minLength: 8, maxLength: 8 }),
      fc.array(fc.tuple(fc.nat(8), fc.nat(8)), { minLength: 6, maxLength: 14 }),
    )
    .map(([rest, pairs]) => ({
      nodes: ['gateway', ...rest].map((role, at) => ({ id: String(at), role })),
      edges: [...new Set(pairs.filter(([a, b]) => a !== b).map((pair) => pair.sort().join()))].map(
        (pair) => pair.split(','),
      ),
    }));

test('single points of failure are those found by switching each node off', () =>
  fc.assert(
    fc.asyncProperty(
      meshes([undefined, undefined, undefined, 'leaf', 'gateway']),
      async ({ nodes, edges }) => {
        const { of, gateways } = await reportOn(
          edges.map(([a, b]) => both(a, b)),
          nodes,
        );
        const all = reached(nodes, edges, () => true);
        const expected = [...all]
          .filter((id) => gateways.length > 1 || id !== '0')
          .map((id) => [id, all.size - 1 - reached(nodes, edges, () => true, id).size])
          .filter(([, lost]) => lost > 0);
        const found = (of('single-points')?.rows ?? []).map(({ nodes, cells }) => [
          nodes[0],
          parseInt(cells[1]),
        ]);
        expect(found.sort()).toEqual(expected.sort());
      },
    ),
    { seed: 1, numRuns: 80 },
  ));

test('the relays reach everyone, and no fewer do', () =>
  fc.assert(
    fc.asyncProperty(
      meshes([undefined, undefined, undefined, undefined, 'gateway']),
      async ({ nodes, edges }) => {
        const finding = (
          await reportOn(
            edges.map(([a, b]) => both(a, b)),
            nodes,
          )
        ).of('relays');
        fc.pre(finding !== undefined);
        const covers = (ids) =>
          reached(nodes, edges, (id) => ids.includes(id)).size ===
          reached(nodes, edges, () => true).size;
        const subsets = [...Array(512).keys()].map((mask) =>
          nodes.filter((_, at) => (mask >> at) & 1).map(({ id }) => id),
        );
        const fewest = Math.min(...subsets.filter(covers).map((ids) => ids.length));
        expect(covers(finding.rows.map(({ nodes }) => nodes[0]))).toBe(true);
        expect(finding.figures).toMatchObject({ relays: fewest, lowerBound: fewest });
      },
    ),
    { seed: 1, numRuns: 30 },
  ));

test('a weak link is priced by the packets that cross it', async () => {
  // Routes cost 4 and 5 now, and would cost 1 and 2.
  const { of } = await reportOn([both('g', 'a', 0.5), both('a', 'b')]);
  expect(of('weak-links').figures.saving).toBeCloseTo(6 / 9);
});

test('the gateway of a chain belongs in its middle', async () => {
  const { of } = await reportOn([both('g', 'a'), both('a', 'b'), both('b', 'c'), both('c', 'd')]);
  expect(of('gateway-places').rows[0].nodes).toEqual(['b']);
  expect(of('gateway-places').figures.saving).toBeCloseTo(1 - 6 / 10);
});

test('a node that is heard one way is cut off, and that comes first', async () => {
  const { findings, of } = await reportOn([both('g', 'a'), { from: 'far', to: 'a', pdr: 0.9 }]);
  expect(findings[0]).toMatchObject({
    kind: 'cut-off',
    advice: expect.stringContaining('far ↔ a'),
  });
  expect(of('one-way-links').rows[0].nodes).toEqual(['far', 'a']);
});

test('tunnels are not weak, and offline nodes carry nothing', async () => {
  const links = [both('g', 'a', 0.01, { medium: 'tunnel' }), both('g', 'off'), both('off', 'b')];
  const { of, connected } = await reportOn(links, [GATEWAY, { id: 'off', offline: true }]);
  expect([connected, of('weak-links'), of('cut-off').rows[0].nodes]).toEqual([2, undefined, ['b']]);
});

test('power falls only as far as the spare link allows', async () => {
  const links = [
    both('g', 'a', 1, { rssiDbm: -50 }),
    both('g', 'b', 1, { rssiDbm: -79 }),
    both('a', 'b', 1, { rssiDbm: -70 }),
  ];
  expect((await reportOn(links)).of('power').rows.map(({ cells }) => cells.slice(0, 2))).toEqual([
    ['a', '9 dB'],
  ]);
  expect((await reportOn([both('g', 'a', 0.9)])).unknown).toEqual([
    expect.stringContaining('RSSI'),
  ]);
});

test('without links, it gives the range that would join the nodes', async () => {
  const nodes = [0, 3, 10].map((x) => ({ id: `n${x}`, x, y: 0 }));
  expect((await reportOn([], nodes)).of('no-links').figures).toEqual({ rangeM: 7 });
});

test('a gateway is assumed only if none is named', async () => {
  const chain = [both('a', 'b'), both('b', 'c')];
  expect(await reportOn(chain, [])).toMatchObject({ gateways: ['b'], isGatewayAssumed: true });
  expect(
    (await reportOn(chain, [{ id: 'c', name: 'Roof' }], { sinks: ['Roof'] })).gateways,
  ).toEqual(['c']);
  await expect(reportOn(chain, [], { sinks: ['x'] })).rejects.toThrow(
    'sink "x": is not in the network',
  );
});

test("users' text stays text, and the page asks for nothing", async () => {
  const name = '"><script>alert(1)</script>';
  const { html } = await reportOn([both('g', name, 0.6), both(name, '__proto__')], [GATEWAY], {
    title: name,
    notes: [name],
  });
  expect(html).toContain('&#60;script&#62;');
  expect(html).not.toMatch(/<script|src=|url\(|https?:|NaN|undefined/);
});
