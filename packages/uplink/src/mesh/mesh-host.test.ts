import { decodeDownlink, encodeUplink } from '@motewise/protocol';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MeshHost } from './mesh-host.js';

const SINK = 1;
const status = {
  slot: 5,
  activeVersion: 0,
  stagedVersion: 0,
  announcedVersion: 0,
  queued: 0,
  dropped: 0,
  broadcast: 0,
};
const capacity = { neighbors: 8, queue: 8, cells: 8, relays: 8 };
const hello = (address, boot = 1) => ({
  kind: 'hello',
  id: `n${address}`.padEnd(120, '.'),
  ...{
    address,
    boot,
    sink: false,
    firmware: 'test',
    capacity,
    status,
    connection: 0,
    meshed: true,
  },
});
const receipt = (address, request) => ({ kind: 'receipt', address, request, status, refusal: 0 });

function open() {
  const [published, errors, sent] = [[], [], []];
  const host = new MeshHost({
    sink: SINK,
    publish: (_, message) => published.push(message),
    onError: ({ message }) => errors.push(message),
  });
  let [number, slots] = [0, 0];
  function parcelsOf(message, more = {}) {
    const bytes = message.kind ? encodeUplink(message) : message.bytes;
    const from = {
      receiver: SINK,
      origin: message.address,
      boot: 1,
      via: SINK,
      hops: 1,
      wired: false,
    };
    number++;
    return Array.from({ length: Math.max(1, Math.ceil(bytes.length / 56)) }, (_, at) => ({
      ...from,
      number,
      offset: 56 * at,
      last: 56 * (at + 1) >= bytes.length,
      payload: bytes.subarray(56 * at, 56 * (at + 1)),
      ...more,
    }));
  }
  return {
    host,
    published,
    errors,
    sent,
    parcelsOf,
    say: (message, more) => parcelsOf(message, more).forEach((parcel) => host.receive(parcel)),
    run(count) {
      for (const end = slots + count; slots < end; slots++) {
        host.advance({ slots, sharedSlots: slots, takesParcel: true });
        const parcel = host.nextParcel();
        if (parcel) sent.push(parcel);
      }
    },
  };
}

it('publishes a message once, whatever the order and the repeats of its parcels', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(2), { minLength: 3, maxLength: 12 }), (order) => {
      const { host, published, parcelsOf } = open();
      const parcels = parcelsOf(hello(2));
      for (const at of order) host.receive(parcels[at]);
      expect(published).toEqual(new Set(order).size === parcels.length ? [hello(2)] : []);
    }),
  );
});

it('sends a long request down the route once, and answers its repeat from memory', () => {
  const { host, published, sent, say, run } = open();
  say({ address: 2, bytes: new Uint8Array() }, { wired: true });
  say(hello(3), { via: 2 });
  const cells = {
    transmitCells: Array.from({ length: 90 }, (_, at) => 160 * at),
    receiveCells: [],
    relayFor: [],
  };
  const beacon = { beaconPosition: 0, beaconFrames: 1, clusterHead: 3, txPowerDbm: 0 };
  const config = {
    kind: 'config',
    address: 3,
    request: 9,
    version: 1,
    parent: 2,
    ...cells,
    ...beacon,
  };
  host.request(3, config);
  host.request(3, config);
  run(20);
  expect(sent.map(({ route }) => route)).toEqual(Array(3).fill([2, 3]));
  expect(decodeDownlink(Buffer.concat(sent.map(({ payload }) => payload)))).toEqual({
    ...config,
    address: 0,
  });

  say(receipt(3, 9), { via: 2 });
  host.request(3, config);
  run(2000);
  expect([sent.length, host.isBusy]).toEqual([3, false]);
  expect(published.slice(1)).toEqual([receipt(3, 9), receipt(3, 9)]);
});

it('says goodbye for a node that falls silent, and asks who it is when it is heard again', () => {
  const { host, published, sent, say, run } = open();
  say(hello(2));
  run(29_000);
  expect(sent).toEqual([]);
  run(3000);
  expect([sent.length, published.at(-1).kind, host.hellos()]).toEqual([4, 'goodbye', []]);
  say({ address: 2, bytes: new Uint8Array() });
  run(100);
  expect(decodeDownlink(sent.at(-1).payload).kind).toBe('identify');
});

it('gives up on nodes whose routes form a loop', () => {
  const { host, published, sent, say, run } = open();
  say(hello(2), { via: 3 });
  say(hello(3), { via: 2 });
  host.request(2, { kind: 'ping', address: 2, request: 1 });
  run(3000);
  expect([sent, published.at(-1).kind]).toEqual([[], 'goodbye']);
});

it('follows a restart, and ignores what is left of the boot before', () => {
  const { host, say } = open();
  say(hello(2));
  say(hello(2, 2), { boot: 2, number: 1 });
  say(hello(2));
  expect(host.hellos()).toEqual([hello(2, 2)]);
});

it('drops what is malformed, names another node or is not for parcels', () => {
  const { published, errors, say } = open();
  say({ address: 2, bytes: Uint8Array.of(255) });
  say(hello(3), { origin: 2 });
  say({ kind: 'goodbye', address: 2, connection: 0 });
  expect([published, errors.length]).toEqual([[], 3]);
});
