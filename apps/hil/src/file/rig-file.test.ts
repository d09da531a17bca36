import { join } from 'node:path';
import { expect, it } from 'vitest';
import { RigError } from '../index.js';
import { PAIR, rigFolder } from '../rig.fixture.js';
import { readRigFile } from './rig-file.js';

const withBoard = (keys) => `${PAIR}  - { id: b, x: 1, y: 1, ${keys} }\n`;

it('keeps ids and serial numbers as they were typed', async () => {
  const spec = await readRigFile(
    rigFolder(`medium: { range: 10 }
defaults: { driver: physical, reset: pyocd  reset $id }
boards:
  - { id: 007, x: 0, y: 0, serialNumber: 9904e45 }
  - { id: no, x: -1.5, y: 0, usbPath: 1-1.10 }
  - { id: __proto__, x: 30, y: 0, driver: simulated }`),
  );
  expect(spec).toMatchObject({ sink: '007', seed: 1, broker: 'embedded' });
  expect(spec.boards).toMatchObject([
    { id: '007', serialNumber: '9904e45', reset: ['pyocd', 'reset', '$id'] },
    { id: 'no', x: -1.5, usbPath: '1-1.10' },
    { id: '__proto__', driver: 'simulated' },
  ]);
  expect(spec.network.links.map(({ from }) => from).sort()).toEqual(['007', 'no']);
});

it('takes from a measured site the links between its boards', async () => {
  const links = 'src,dst,pdr\n1,2,0.9\n2,1,0.8\n2,3,0.7\n';
  const spec = await readRigFile(
    rigFolder('medium: { files: l.csv }\nboards: [{ id: 2 }, { id: 1 }]', { 'l.csv': links }),
  );
  expect(spec.network).toMatchObject({
    nodes: [{ id: '2' }, { id: '1' }],
    links: [{ pdr: 0.9 }, { pdr: 0.8 }],
  });
});

it('keeps a link one-way that the table lists once', async () => {
  const files = { 'l.csv': 'src,dst,pdr\n1,2,0.9\n' };
  const spec = await readRigFile(
    rigFolder('medium: { files: l.csv }\nboards: [{ id: 1 }, { id: 2 }]', files),
  );
  expect(spec.network.links).toMatchObject([{ from: '1', to: '2' }]);
});

it.each(['virtual', 'virtual-mesh', 'qemu-microbit', 'qemu-microbit-mesh', 'microbit-desk'])(
  'reads the shipped rig %s',
  async (name) => {
    const { network, tests } = await readRigFile(join('hil-rigs', name));
    expect([network.links.length, tests.endsWith('suite')]).toEqual([12, true]);
  },
);

it.each([
  ['- sink', ':1: must be a map'],
  ['boards: [', ':1: Flow sequence'],
  [`${PAIR}formatVersion: 2\nfuture: 1`, ':5: formatVersion: must be 1'],
  [`${PAIR}seed: 1\nseed: 2`, ':6: Map keys must be unique'],
  [`${PAIR}sink: s`, ':5: sink: "s" is not a board'],
  [`${PAIR}wiring: star`, ':5: wiring: must be direct, mesh or a list'],
  [`${PAIR}wiring: [a, s]`, ':5: wiring: "s" is not a board'],
  [`${PAIR}tests: nowhere`, 'nowhere does not exist'],
  [`${PAIR}broker: tcp://u:secret@h`, /:5: broker: must be embedded.*1883$/],
  [PAIR.replace('medium', 'meduim'), ':1: meduim: is not known here; the keys are formatVersion'],
  [PAIR.replace('{ range: 10 }', '{}'), ':1: medium: needs a range, or files'],
  [PAIR.replace('x: 5', 'x: 5m'), ':4: boards[1].x: must be a number; found "5m"'],
  [PAIR.replace('x: 5, ', ''), ':4: boards[1]: needs x and y'],
  [PAIR.replace('id: a', 'id: sink'), ':4: boards[1].id: "sink" is listed twice'],
  [PAIR.replace('id: a, ', ''), ':4: boards[1].id: is missing'],
  [withBoard('driver: jtag'), ':5: boards[2].driver: must be simulated, qemu, renode, host or'],
  [withBoard('protocol: console'), 'boards[2].driver: must be qemu, renode, host or physical'],
  [withBoard('protocol: console, driver: qemu'), 'boards[2].image: is missing'],
  [withBoard('protocol: console, driver: host'), 'boards[2].command: is missing'],
  [withBoard('driver: qemu, platform: x'), "is for renode boards, and this one's driver is qemu"],
  [withBoard('driver: qemu, uart: uart0'), 'uart: must be a number from 0'],
  [withBoard('protocol: motewise, harness: unity'), 'harness: needs protocol: console'],
  [`${withBoard('driver: host, command: x, protocol: console')}sink: b`, '"b" is only a console'],
  [`${PAIR}networkKey: c0ffee`, /:5: networkKey: must be 32 hex digits$/],
  ['boards: [{ id: a, driver: qemu }]', /medium: is missing.*protocol: console/],
  [withBoard('driver: physical'), 'needs a serialNumber, a usbPath or a path'],
  [withBoard('serialNumber: 1'), "is for physical boards, and this one's driver is simulated"],
  [withBoard('driver: qemu, image: x.elf'), 'x.elf does not exist'],
  [withBoard('driver: physical, path: p, powerOff: x'), 'must be given together'],
  [withBoard('driver: physical, path: p, reset: a && b'), 'runs without a shell'],
])('refuses a bad rig file with its line and cause: %#', async (text, message) => {
  const error = await readRigFile(rigFolder(text)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(RigError);
  expect(error.message).toMatch(message);
});
