import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const NODES = [
  { id: 'east mast', x: 1.5, y: -2 },
  { id: '007', x: 30, y: 4 },
];

test.each([
  [
    'Markdown',
    'Our site\n\n|id|x|y|\n|:-|-:|-:|\n|east mast|1.5|-2|\n|007|30|4|\n\nSurveyed in May.',
  ],
  [
    'MySQL',
    '+---+---+---+\n| id | x | y |\n+---+---+---+\n| east mast | 1.5 | -2 |\n| 007 | 30 | 4 |\n+---+---+---+\n2 rows in set (0.00 sec)',
  ],
  [
    'psql',
    ' note | id | x | y\n-----+---+---+---\n | east mast | 1.5 | -2\n a, b | 007 | 30 | 4\n(2 rows)\n',
  ],
  [
    'a drawn box',
    '┏━━━┳━━━┳━━━┓\n┃ id ┃ x ┃ y ┃\n┡━━━╇━━━╇━━━┩\n│ east mast │ 1.5 │ -2 │\n│ 007 │ 30 │ 4 │\n└───┴───┴───┘',
  ],
  [
    'underlined headings',
    'id           x    y\n---------  ---  ---\neast mast  1.5   -2\n007         30    4',
  ],
  ['an underlined title', 'Site\n====\nid,x,y\neast mast,1.5,-2\n007,30,4'],
  ['a code fence and colors', '```csv\nid,x,y\n\x1b[1meast mast\x1b[0m,1.5,-2\n007,30,4\n```'],
  ['a row of units', 'id,x,y\n,cm,[m]\neast mast,150,-2\n007,3000,4'],
  ['units in cells', 'id;x;y\neast mast;1,5 m;-200cm\n007;0,03 km;4'],
  ["an accountant's minus and wide digits", 'id,x,y\neast mast,1.5,(2)\n007,３０,4'],
  [
    'a JSON list',
    '[{"id":"east mast","pos":{"x":1.5,"y":-2}},{"pos":{"y":"4","x":30},"id":"007"}]',
  ],
  [
    'JSON with a comment and a closing comma',
    '// site\n[{"id":"east mast","x":1.5,"y":-2,"url":"a//b,]"},{"id":"007","x":30,"y":4,"z":NaN},]',
  ],
  ['JSON by id', '{"east mast":{"x":1.5,"y":-2},"007":{"x":30,"y":4}}'],
  ['JSON Lines', '{"id":"east mast","x":1.5,"y":-2}\n{"id":"007","x":30,"y":4}\n'],
  ['an id of its own name', 'x,y,Tower ID\n1.5,-2,east mast\n30,4,007'],
  ['an address as the id', 'DevEUI,x,y\neast mast,1.5,-2\n007,30,4'],
  ["a data frame's index", ',x,y\neast mast,1.5,-2\n007,30,4'],
])('%s gives the same nodes', async (_, text) => {
  expect((await read(text)).nodes).toEqual(NODES);
});

test('the user names columns by heading, with a unit, or by number', async () => {
  const text = 'Mast,Ost (cm),Nord,x,z\neast mast,150,-2000,9,9\n007,3000,4000,9,9';
  const said = [];
  const columns = { id: 'mast', x: 'Ost', y_mm: 'Nord', z: '' };
  expect((await read(text, { columns, onRead: (line) => said.push(line) })).nodes).toEqual(NODES);
  expect(said).toEqual([
    expect.stringMatching(
      /read as nodes: id from "Mast", x from "Ost \(cm\)" in cm, y from "Nord" in mm; left out "x", "z"$/,
    ),
  ]);
  const bare = await read('-2,a,1.5,east mast\n4,b,30,007', {
    columns: { id: '4', x: '3', y: '1' },
  });
  expect(bare.nodes).toEqual(NODES);
});

test('a cell with both marks settles which groups digits', async () => {
  expect((await read('id;x;y\na;1.200;2.500,5')).nodes[0].x).toBe(1200);
});

test('a choice holds for the files that have its heading', async () => {
  const { links } = await read(['id,x,y\na,0,0\nb,1,1', 'von,an,gut\na,b,0.5'], {
    columns: { src: 'von', dst: 'an', pdr: 'gut' },
  });
  expect(links).toEqual([{ from: 'a', to: 'b', pdr: 0.5 }]);
});

test('a table in our own headings leaves nothing to say', async () => {
  const said = [];
  await read(['ID,x,y\na,0,0\nb,1,1', 'src,dst,pdr\na,b,1'], { onRead: (line) => said.push(line) });
  expect(said).toEqual([]);
});

test.each([
  [
    'Mast,Ost,Nord\na,1,2',
    {},
    'its columns are "Mast", "Ost", "Nord"; say which column is what, as in --column id=',
  ],
  ['x,y,Tower ID,Owner ID\n1,2,a,b', {}, 'choose with --column id=HEADING'],
  ['id,x,y\na,1,2', { z: 'Höhe' }, 'a: has no column "Höhe" for z; it has "id", "x", "y"'],
  ['id,x,y\na,1,2', { colour: 'x' }, '--column: "colour" is no role'],
  ['id,x,y\na,1 kg,2', {}, 'a:2: column "x": "1 kg" is not a number'],
  ['| id | x | y |\n|---|---|---|\n| a | 1 | far |', {}, 'a:3: column "y": "far" is not a number'],
  [
    '[{"id":"a","x":1,"y":2},{"id":"b","x":"far","y":2}]',
    {},
    'a: [1], column "x": "far" is not a number',
  ],
  ['[{"id":12345678901234567890,"x":1,"y":2}]', {}, 'a: [0]: has too many digits'],
])('%j is refused with its cause', async (text, columns, message) => {
  expect(await faultOf(text, { columns })).toContain(message);
});
