import { expect, test } from 'vitest';
import { workspace } from '../command.fixture.js';

test('the command says how it read a file, and --column overrides that', async () => {
  const { run } = workspace({
    'gis.csv': 'X,Y,Pole,Owner\n24.9401,60.1702,a,us\n24.9411,60.1702,b,us\n',
  });
  const choices = ['id=Pole', 'lon=X', 'lat=Y'].flatMap((choice) => ['--column', choice]);
  const { stdout, stderr } = await run('inspect', 'gis.csv', ...choices, '--range', '60', '--json');
  expect(JSON.parse(stdout).neighborPairs).toBe(1);
  expect(stderr).toBe(
    'motewise: gis.csv: read as nodes: lon from "X" in deg, lat from "Y" in deg, id from "Pole"; left out "Owner"\n',
  );
  expect(await run('inspect', 'gis.csv', '--column', 'Pole')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('must be role=heading'),
  });
});

test('a bare --column names the quantity, and --step takes a unit', async () => {
  const rows = [0, 1, 2, 3].map(
    (minute) => `${1_700_000_000_000 + 60_000 * minute},a,${minute}.5,9`,
  );
  const { run } = workspace({ 'r.csv': `time,probe,light,volts\n${rows.join('\n')}\n` });
  const fuse = (step) =>
    run('fuse', 'r.csv', '--column', 'light', '--column', 'sensor=probe', '--step', step, '--json');
  expect(JSON.parse((await fuse('3min')).stdout)).toMatchObject({ step: 180_000, values: [1, 3] });
  expect((await fuse('180')).stderr).toContain('look like milliseconds');
});

test('an edge list is colored as it is, and --directed keeps its directions', async () => {
  const { run } = workspace({ path: '1 2\n2 3\n', 'once.csv': 'src,dst\na,b\nb,c\n' });
  expect(JSON.parse((await run('color', 'path', '--json')).stdout).count).toBe(2);
  expect(JSON.parse((await run('inspect', 'once.csv', '--directed', '--json')).stdout).links).toBe(
    2,
  );
});

test('anchors in degrees give positions in degrees', async () => {
  // At the equator, 0.001° is 111.32 m east or 110.57 m north.
  const { run } = workspace({
    'anchors.csv': 'id,lat,lon\nw,0,179.999\ne,0,-179.999\nn,0.001,180\ns,-0.001,180\n',
    'ranges.csv': 'src,dst,distance\nbuoy,w,166.98\nbuoy,e,55.66\nbuoy,n,123.79\nbuoy,s,123.79\n',
  });
  const { stdout } = await run('localize', 'anchors.csv', 'ranges.csv', '--json');
  expect(JSON.parse(stdout).positions.buoy).toMatchObject({
    lat: expect.closeTo(0, 5),
    lon: expect.closeTo(-179.9995, 5),
  });
});
