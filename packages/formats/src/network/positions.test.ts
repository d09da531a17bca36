import { expect, test } from 'vitest';
import { createUnprojection } from '@motewise/radio';
import { faultOf, read } from '../files.fixture.js';
import { networkText } from '../write/network-text.js';

test.each([
  ['id,x,y\na,-70.6512,-33.4371\nb,-70.6498,-33.4402', '--column lon=x --column lat=y'],
  ['id;X;Y\na;-33,8651;151,2099\nb;-33,8702;151,2111', '--column lon=Y --column lat=X'],
  ['id,x,y\na,179.9991,-16.8001\nb,-179.9993,-16.8004\nc,0,0', '--column lon=x --column lat=y'],
])('degrees under x and y are refused with the flags that settle them: %j', async (text, flags) => {
  expect(await faultOf(text)).toContain(`look like degrees; give ${flags}`);
  const [lon, lat] = [...flags.matchAll(/=(\w)/g)].map(([, heading]) => heading);
  const [a, b] = (await read(text, { columns: { lon, lat } })).nodes;
  expect(Math.hypot(a.x - b.x, a.y - b.y)).toBeGreaterThan(100);
  expect((await read(text, { columns: { x: 'x' } })).nodes[0].lat).toBeUndefined();
});

test.each([
  'id,x,y\na,0.123456,0.734512\nb,0.912345,0.234567',
  'id,x,y\na,10,20\nb,11.5,20.5',
  'id,x,y\na,12.3456,45.6789\nb,32.1234,40.4321',
  'id,x_km,y_km\na,12.3456,45.6789\nb,12.3466,45.6799',
])('meters stay meters: %j', async (text) => {
  expect((await read(text)).warnings).toEqual([]);
});

test.each([
  ['33.5° S', 'W 70.25'],
  [`"33°30'00""S"`, `70°15′W`],
  ['-33.5°', '-70.25 deg'],
])('%s, %s is in Chile', async (lat, lon) => {
  expect((await read(`id,lat,lon\na,${lat},${lon}`)).nodes[0]).toMatchObject({
    lat: -33.5,
    lon: -70.25,
  });
});

test('doubtful degrees and altitudes get a warning', async () => {
  expect((await read('id,x,y\na,13.4,52.5\nb,13.7,52.9')).warnings[0]).toContain(
    'look like degrees, but',
  );
  expect((await read('id,lat,lon,alt\na,46,8,900\nb,46.001,8,0')).warnings[0]).toContain(
    '"b" has an altitude of 0',
  );
});

test('0°, 0° is no place, unless the site is there', async () => {
  const { nodes, warnings } = await read('id,lat,lon,alt\na,60,25,40\nb,0.000,0,0');
  expect([nodes[1], warnings]).toEqual([{ id: 'b' }, [expect.stringContaining('without a fix')]]);
  expect((await read('id,lat,lon\na,0,0\nb,0,0.001')).nodes[0].lat).toBe(0);
});

test('an unknown height is that of the nearest node, across files', async () => {
  const files = ['id,x,y,z\nvale,0,0,300\npeak,900,0,700', 'id,x,y,z\nhut,880,5,n/a'];
  const heightOf = async (options) =>
    (await read(files, options)).nodes.find(({ id }) => id === 'hut').z;
  expect([await heightOf({}), await heightOf({ keepUnknownHeights: true })]).toEqual([
    700,
    undefined,
  ]);
});

test('links may name nodes by another column of their table', async () => {
  const { nodes, links } = await read([
    'name,mac,x,y\npump,aa:01,0,0\nsilo,aa:02,5,0',
    'src,dst\naa:01,aa:02',
  ]);
  expect([nodes.length, links]).toEqual([2, [{ from: 'pump', to: 'silo', pdr: 1 }]]);
  expect((await read('name,mac\nplug,aa:01\nplug,aa:02')).nodes[1]).toEqual({
    id: 'aa:02',
    name: 'plug',
  });
});

test.each([
  'id,lat,lon\na,-16.8,179.99\nb,-16.81,-179.98\nc,-16.5,179.7',
  'id,lat,lon\na,78.2,15.6\nb,78.9,11.9',
])('meters lead back to the degrees that they came from: %j', async (text) => {
  const { nodes } = await read(text);
  const toDegrees = createUnprojection(nodes);
  for (const node of nodes) {
    expect(toDegrees(node)).toEqual({
      lat: expect.closeTo(node.lat, 8),
      lon: expect.closeTo(node.lon, 8),
    });
  }
});

test('a link across the antimeridian is written in two parts, and read back', async () => {
  const network = await read(['id,lat,lon\na,10,179.5\nb,12,-179.5', 'src,dst,pdr\na,b,0.5']);
  const text = networkText(network, 'geojson');
  expect(JSON.parse(text).features[2].geometry.coordinates.flat(2)).toEqual([
    179.5, 10, 180, 11, -180, 11, -179.5, 12,
  ]);
  expect((await read(text)).links).toEqual(network.links);
});
