import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

test('every column is read, in meters, and empty cells are left out', async () => {
  const { nodes } = await read(
    'id,x_ft,y_km,z_cm,weight,range,Interference Range (m)\na,10,2,50,3,4,5\n__proto__,,,,,,',
  );
  expect(nodes).toEqual([
    { id: 'a', x: 3.048, y: 2000, z: 0.5, weight: 3, rangeM: 4, interferenceRangeM: 5 },
    { id: '__proto__' },
  ]);
});

test('a file without a header is id, x, y', async () => {
  const { nodes, warnings } = await read('\n# floor 1\n1 0.5 7\n2\t3  4\n');
  expect(nodes).toEqual([
    { id: '1', x: 0.5, y: 7 },
    { id: '2', x: 3, y: 4 },
  ]);
  expect(warnings).toEqual(['a: has no header; read as id, x, y in meters']);
});

test('degrees become meters east and north', async () => {
  // At 45° on WGS 84, a degree is 111,132 m of latitude and 78,847 m of longitude.
  const { nodes } = await read('id,Latitude,Longitude\no,45,5\nn,45.01,5\ne,45,5.01');
  expect(nodes.map((node) => Object.keys(node))).toEqual(
    Array(3).fill(['id', 'lat', 'lon', 'x', 'y']),
  );
  const [origin, north, east] = nodes;
  expect(north.y - origin.y).toBeCloseTo(1111.32, 1);
  expect(east.x - origin.x).toBeCloseTo(788.47, 1);
});

test('neither the date line nor a node at 0°, 0° distorts a site', async () => {
  const { nodes } = await read('id,lat,lon\na,45,179.995\nb,45,-179.995\nc,45.001,180\nlost,0,0');
  expect(Math.hypot(nodes[0].x - nodes[1].x, nodes[0].y - nodes[1].y)).toBeCloseTo(788.47, 1);
});

test.each([
  'id,x,y,note\na,1,2,\nb,2,2,\nTotal,,,checked',
  'id,x,y\na,1,2\nb,2,2\nTotal,3,4\nAverage,1.5,2',
  'id;x;y\na;1,5;2\nb;2;2\n;;\nSumme:;3,5;',
  'src,dst,pdr\na,b,0.5\nb,a,1\nTotal,,1.5',
])('closing rows of sums are skipped: %j', async (text) => {
  expect((await read(text)).nodes.map(({ id }) => id)).toEqual(['a', 'b']);
});

test('a node that is only called Total is kept, with a warning', async () => {
  expect((await read('id,x,y\na,1,2\nTotal,7,8')).warnings[0]).toMatch(/^a:3: "Total" is read as/);
});

test.each([
  ['id,x,y\na,1,2\nb,1,2\na,1,2', 'a:4: duplicate id "a", first on line 2'],
  ['id,x,y\n,1,2', 'a:2: column "id": the node id is missing'],
  ['id,x,y\na,1,', 'a:2: node "a" needs both x and y'],
  ['id,lat,lon\na,91,0', 'a:2: column "lat": must be a finite number, at least -90, at most 90'],
  ['id,x,y,range\na,1,2,-1', 'a:2: column "range": must be a finite number, at least 0'],
  ['id,range,interference_range\na,2,1', 'a:2: the interference range of node "a" is below'],
  ['id,x_px,y_px\na,1,2', 'a:1: column "x_px" has no unit that is known'],
])('a fault is named with its line: %j', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});
