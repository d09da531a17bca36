import { readFileSync } from 'node:fs';
import { QUANTITIES } from '@motewise/protocol';
import { needDataset } from '@motewise/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { channelHash, expandKey, unseal } from './channel-key.js';
import { Observer } from './observer.js';
import * as make from './packets.fixture.js';
import { RecentKeys } from './recent-keys.js';

const { envelope, fromRadio, PUBLIC_KEY } = make;
const [A, B, C, D, UP, OTHER_UP] = [0xa0000001, 11, 12, 13, 0xfffffff0, 21];
const DIRECT = { hops: [3, 3], snr: -4.5, rssi: -110 };

const facts = ({ observations }) => observations.filter(({ kind }) => kind !== 'heard');
const read = (...given) => facts(new Observer().readEnvelope(envelope(UP, ...given)));
const links = (...given) => read(...given).map(({ from, to, snrDb }) => [from, to, snrDb]);

it('reads the captured envelopes', (context) => {
  const file = needDataset(context, 'meshtastic/service-envelopes.anon.json');
  const captured = JSON.parse(readFileSync(file, 'utf8'));
  const outcomes = captured.map(({ hex }) => new Observer().readEnvelope(Buffer.from(hex, 'hex')));
  expect(outcomes.map(({ fault }) => fault)).toEqual(Array(7).fill(undefined));
  expect(outcomes.map(({ observations }) => observations[0].node)).toEqual(
    captured.map(({ from }) => from),
  );
  expect(outcomes.map((outcome) => facts(outcome).map(({ kind }) => kind))).toEqual([
    [],
    ['position'],
    ['name'],
    ['link', 'link'],
    [],
    ['reading'],
    [],
  ]);
  for (const link of facts(outcomes[3])) {
    expect(link).toMatchObject({ to: captured[3].from, source: 'neighbors' });
    expect(link.snrDb).toBeLessThan(-10);
  }
  const { measurements } = facts(outcomes[5])[0];
  expect(measurements.length).toBeGreaterThan(0);
  for (const { value } of measurements) expect(Math.abs(value - 50)).toBeLessThanOrEqual(50);
  for (const { hex, encrypted } of captured) {
    const { fault } = new Observer({ keys: ['Ag=='] }).readEnvelope(Buffer.from(hex, 'hex'));
    expect(fault?.reason).toBe(encrypted ? 'encrypted' : undefined);
  }
});

describe('a channel key', () => {
  it('opens a known vector', () => {
    const sealed = Buffer.from('aba22993ee1d', 'hex');
    const plain = unseal({ id: 0x12345678, from: 0xdeadbeef, sealed }, expandKey('AQ=='));
    expect(plain.toString('hex')).toBe('080112026869');
    expect(channelHash(Buffer.from('LongFast'), expandKey('AQ=='))).toBe(8);
  });

  it.each([
    ['AA==', ''],
    ['Aw==', 'd4f1bb3a20290759f0bcffabcf4e6903'],
    ['AQI=', '0102'.padEnd(32, '0')],
    [Buffer.alloc(17, 255).toString('base64url'), 'ff'.repeat(17).padEnd(64, '0')],
  ])('%s is expanded', (key, hex) => expect(expandKey(key).toString('hex')).toBe(hex));

  it.each(['open sesame', 'A'.repeat(48)])('%s is refused, and not repeated', (key) => {
    expect(() => new Observer({ keys: ['AQ==', key] })).toThrow(
      /^keys\[1\]: must be a channel key in base64, of at most 32 bytes$/,
    );
  });

  it('is tried only where the hash matches, and then each such key is', () => {
    const [key, twin] = [Buffer.alloc(32, 7), Buffer.alloc(32, 9)];
    const keys = [twin, key].map((each) => each.toString('base64'));
    const send = (more) =>
      new Observer({ keys }).readEnvelope(envelope(UP, A, make.owner('Barn'), more));
    expect(facts(send({ key, channel: 'farm' }))).toMatchObject([{ name: 'Barn' }]);
    for (const more of [{ key, hash: 1 }, { key: PUBLIC_KEY }])
      expect(send({ ...more, ...DIRECT })).toMatchObject({
        observations: [],
        fault: { reason: 'encrypted' },
      });
  });
});

it('keeps a measured zero, and leaves out what is absent or no value', () => {
  expect(read(A, make.environment({ 1: 0, 2: NaN, 3: 990.5, 22: -2 }), { id: 7 })).toEqual([
    {
      kind: 'reading',
      node: A,
      packetId: 7,
      measurements: [
        { quantity: QUANTITIES.temperatureC, value: 0 },
        { quantity: QUANTITIES.pressureHpa, value: 990.5 },
        { quantity: QUANTITIES.soilTemperatureC, value: -2 },
      ],
    },
  ]);
  expect(read(A, make.device(101, { 2: 4.25 }))[0].measurements).toEqual([
    { quantity: QUANTITIES.batteryV, value: 4.25 },
  ]);
  expect(read(A, make.environment({}))).toEqual([]);
});

it('reads names and positions', () => {
  expect(read(A, make.owner(' Hut\n\0é ', 1))).toEqual([
    { kind: 'name', node: A, name: 'Hut  é', relays: false },
  ]);
  expect(read(A, make.position(-33.5, 151.25, 32))).toEqual([
    { kind: 'position', node: A, lat: -33.5, lon: 151.25, isBlurred: false },
  ]);
  expect(read(A, make.position(1, 2, 13))).toMatchObject([{ isBlurred: true }]);
  expect([...read(A, make.position(0, 0)), ...read(A, make.position(91, 0))]).toEqual([]);
});

describe('a link', () => {
  it('comes from a direct reception', () => {
    expect(read(A, make.text(), DIRECT)).toEqual([
      { kind: 'link', from: A, to: UP, snrDb: -4.5, rssiDbm: -110, source: 'reception' },
    ]);
  });

  it.each([
    { hops: [3, 2] },
    { hops: [0, 0] },
    { viaMqtt: 1 },
    { transport: 5 },
    { snr: NaN },
    { snr: 0, rssi: 0 },
  ])('does not come from a reception with %o', (more) => {
    expect(read(A, make.text(), { ...DIRECT, ...more })).toEqual([]);
  });

  it('runs from a neighbor to its reporter, unless the report came over the internet', () => {
    const report = make.neighbors(A, [
      [B, -7.25],
      [0, 0],
      [A, 3],
    ]);
    expect(links(A, report)).toEqual([[B, A, -7.25]]);
    expect(links(A, report, { viaMqtt: 1 })).toEqual([]);
    expect(new Observer().readEnvelope(envelope(UP, C, report)).fault.reason).toBe('malformed');
  });

  it('comes from each known hop of a traceroute, there and back', () => {
    expect(links(A, make.trace({ route: [B], towards: [-10] }), { to: D })).toEqual([[A, B, -2.5]]);
    const reply = { route: [B, C], towards: [8, -128, 5], answers: 9 };
    const back = { routeBack: [0xffffffff, B], back: [-128, 4, -40] };
    expect(links(D, make.trace({ ...reply, ...back }), { to: A })).toEqual([
      [A, B, 2],
      [C, D, 1.25],
      [B, A, -10],
    ]);
    expect(links(A, make.trace({ route: [B, C], towards: [4] }), { to: D })).toEqual([]);
  });
});

it('takes a packet once, and each uplink’s reception of it once', () => {
  const observer = new Observer();
  const send = (uplink, from, more) =>
    facts(
      observer.readEnvelope(
        envelope(uplink, from, make.device(50, {}), { ...DIRECT, id: 5, ...more }),
      ),
    ).map(({ kind, to }) => to ?? kind);
  expect(send(UP, A, { key: Buffer.alloc(16, 1) })).toEqual([]);
  expect(send(UP, A)).toEqual([UP, 'reading']);
  expect(send(UP, A)).toEqual([]);
  expect(send(OTHER_UP, A, { key: PUBLIC_KEY })).toEqual([OTHER_UP]);
  expect(send(UP, B)).toEqual([UP, 'reading']);
});

it('forgets only the oldest packets', () => {
  const recent = new RecentKeys(3);
  for (const key of 'abcdefg') recent.add(key);
  expect([...'gfea'].map((key) => recent.add(key))).toEqual([false, false, false, true]);
});

it('tells what a device remembers of a node only once that node is heard', () => {
  const observer = new Observer();
  const send = (bytes) => observer.readFromRadio(bytes);
  expect(send(fromRadio.self(UP)).observations).toEqual([
    { kind: 'heard', node: UP, isUplink: true },
  ]);
  expect(facts(send(fromRadio.entry(UP, make.user('Desk'), make.place(1, 2))))).toMatchObject([
    { name: 'Desk' },
    { lat: 1 },
  ]);
  expect(send(fromRadio.entry(A, make.user('Barn'), make.place(3, 4))).observations).toEqual([]);
  expect(facts(send(fromRadio.packet(A, make.text(), DIRECT)))).toMatchObject([
    { node: A, name: 'Barn' },
    { from: A, to: UP },
  ]);
});

it('gives a fault or sound observations, however a message is damaged', () => {
  const contents = [
    make.environment({ 1: 20, 2: 50 }),
    make.owner('Barn'),
    make.position(48, 11),
    make.neighbors(A, [[B, 3]]),
    make.trace({ route: [B], towards: [4, 4], routeBack: [C], back: [1], answers: 1 }),
  ];
  const samples = contents.flatMap((content) => [
    ['readEnvelope', envelope(UP, A, content, DIRECT)],
    ['readEnvelope', envelope(UP, A, content, { key: PUBLIC_KEY })],
    ['readFromRadio', fromRadio.packet(A, content, DIRECT)],
  ]);
  const changes = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(
    fc.constantFrom(...samples),
    changes,
    fc.nat(400),
    (sample, edits, end) => {
      const bytes = Buffer.from(sample[1]);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      const { observations, fault } = new Observer()[sample[0]](bytes.subarray(0, end));
      if (fault) expect(observations).toEqual([]);
      // JSON has no NaN and no Infinity.
      expect(JSON.stringify(observations)).not.toMatch(/":null/);
      const heard = observations.flatMap(({ kind, node }) => (kind === 'heard' ? node : []));
      for (const { node, from, to } of observations)
        expect(heard).toEqual(expect.arrayContaining(node ? [node] : [from, to]));
    },
  );
  fc.assert(property, { numRuns: 1000 });
  expect(new Observer().readEnvelope(Buffer.alloc(3000)).fault.cause).toContain('over 2048 bytes');
});
