import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const NODES = [
  { id: '007', x: 1.5, y: -2 },
  { id: '7', x: 1234.25, y: 0 },
];

test.each([
  ['clean', 'id,x,y\n007,1.5,-2\n7,1234.25,0\n'],
  ['semicolons and decimal commas', 'id;x;y\n007;1,5;-2\n7;1234,25;0'],
  ['German digit grouping', 'id;x;y\n007;1,5;−2\n7;1.234,25;0'],
  ['English digit grouping', 'id,x,y\n007,1.5,-2\n7,"1,234.25",0'],
  ['tabs', 'id\tx\ty\n007\t1,5\t-2\n7\t1.23425E+3\t0'],
  ['aligned columns', ' id     x   y\n007   1.5  -2\n  7 1234.25 0'],
  ['quoted cells', '"id","x","y"\n"007", "1.5" ,"-2"\n\n"7","1234.25","0"\n'],
  [
    'quotes, tabs and empty cells',
    'a\tid\tb\tc\tx\ty\n\t"007"\t\t\t1.5\t-2\n\t7\t\t""\t1234.25\t0',
  ],
  ['quotes and blanks', 'id  x  y\n"007"  1.5  -2\n  7 1234.25 0'],
  ['a sep line', 'sep=|\nid|x|y\n007|1.5|-2\n7|1234.25|0'],
  ['blank and empty rows', '\n\nid,x,y\n\n007,1.5,-2\n,,\n  \n7,1234.25,0\n,,\n'],
  ['padded capitals', ' Node ID , X (m) , Y [M] \n 007 , 1.5 , -2 \n7,1234.25,0'],
  ['extra columns', 'y,note,tx,rx,x,id,\n-2,"a,\nb",1,2,1.5,007,\n0,,,,1234.25,7,'],
  ['our words in another heading', 'id\tmax range\tx\ty\n007\t9\t1.5\t-2\n7\t9\t1234.25\t0'],
  ['a title', 'Node\nSurvey of floor 2, east wing\nid,x,y\n007,1.5,-2\n7,1234.25,0'],
  ['comments', '# id x y\n007 1.5 -2\n# moved in May\n7 1234.25 0'],
  ['two files joined', 'id,x,y\n007,1.5,-2\nid,x,y\n7,1234.25,0'],
])('a table gives the same nodes, and no warning: %s', async (_, text) => {
  expect(await read(text)).toEqual({ nodes: NODES, links: [], warnings: [] });
});

test('any quoted id and any number survive any delimiter', async () => {
  const id = fc
    .string({ unit: fc.constantFrom(...'a0é,;\t"\' |<\n\\'), minLength: 1 })
    .map((text) => `[${text}]`);
  const coordinate = fc.integer().map((hundredths) => hundredths / 100);
  const node = fc.record({ id, x: coordinate, y: coordinate }, { noNullPrototype: true });
  const site = fc.uniqueArray(node, { minLength: 1, selector: ({ id }) => id });
  await fc.assert(
    fc.asyncProperty(
      site,
      fc.constantFrom(...',;\t|'),
      fc.constantFrom(...'.,'),
      async (nodes, delimiter, mark) => {
        const rows = nodes.map(({ id, x, y }) =>
          [
            id.replaceAll('"', '""'),
            ...[x, y].map((value) => String(value).replace('.', mark)),
          ].map((cell) => `"${cell}"`),
        );
        const text = [['id', 'x', 'y'], ...rows].map((row) => row.join(delimiter)).join('\r\n');
        expect((await read(text)).nodes).toEqual(nodes);
      },
    ),
  );
});

test('a damaged table is read or refused, and never crashes', async () => {
  const pieces = fc.array(fc.constantFrom(...',,;\t"\n\n#% -.1a', '0.5', '1e999'), {
    maxLength: 30,
    size: 'max',
  });
  const header = fc.constantFrom('', 'id,x,y\n', 'src,dst,pdr\n', '{}\nsrc,dst,channel,pdr\n');
  await fc.assert(
    fc.asyncProperty(header, pieces, async (start, rest) => {
      await read(start + rest.join('')).catch((error) => {
        expect(error).toMatchObject({ name: 'InputError', message: expect.stringMatching(/^a:/) });
      });
    }),
    { numRuns: 300 },
  );
});

test('three decimals are read as such where the table shows its mark', async () => {
  expect((await read('id,x,y\na,1.234,5')).nodes[0].x).toBe(1.234);
  expect((await read('id;x;y\na;1,234;5')).nodes[0].x).toBe(1.234);
  expect((await read('id\tx\ty\na\t1,234\t0,5')).nodes[0].x).toBe(1.234);
});

test('a row that ends early is reported', async () => {
  const { nodes, warnings } = await read('id,x,y,z\na,1,2\nb,1,2');
  expect(nodes[0]).toEqual({ id: 'a', x: 1, y: 2 });
  expect(warnings).toEqual(['a:2: the row ends early; missing cells count as empty']);
});

test.each([
  ['id,x,y\n\na,1,abc', 'a:3: column "y": "abc" is not a number'],
  ['id,x,y\na,0x10,1', 'a:2: column "x": "0x10" is not a number'],
  ['id,x,y\na,1e999,1', 'a:2: column "x": "1e999" is not a number'],
  ['id,x,y\n"a\nb",1,1\n\nc,1,NaN', 'a:5: column "y": "NaN" is not a number'],
  ['id,x,y\na,"1,234",0.5', 'a:2: column "x": "1,234" could be thousands or a decimal'],
  ['id;x;y\na;1.234;0,5', 'a:2: column "x": "1.234" could be thousands or a decimal'],
  ['id,x,y\na,1,5,2,5', 'a:2: has 5 cells, but the table has 3 columns'],
  ['id,x,y\na,1,2\n"b,1,2\nc,1,2', 'a:3: a quoted cell is not closed'],
  ['id,x_m,x_ft,y\na,1,2,3', 'a:1: column "x_ft": means the same as column "x_m"'],
  ['id,x,y\n', 'a: has a header but no rows'],
  ['Dear reader,\nhello', 'a:1: expected a node table'],
  ['{"nodes": []}', 'a: is JSON'],
])('a fault is named with its line: %j', async (text, message) => {
  expect(await faultOf(text)).toContain(message);
});
