import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { faultOf, read } from '../files.fixture.js';

const SCHEMA = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function rowsXml(rows: (string | number)[][]) {
  const cell = (value, address) =>
    typeof value === 'number'
      ? `<c r="${address}"><v>${value}</v></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  return rows
    .map(
      (row, y) =>
        `<row r="${y + 1}">${row.map((value, x) => cell(value, 'ABC'[x] + (y + 1))).join('')}</row>`,
    )
    .join('');
}

function workbook(sheets: Record<string, string>) {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${SCHEMA}"><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((name) => `<Relationship Id="${name}" Type="${SCHEMA}/worksheet" Target="worksheets/${name}.xml"/>`).join('')}</Relationships>`,
  };
  for (const name of names)
    parts[`xl/worksheets/${name}.xml`] =
      `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`;
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])),
    { level: 1 },
  );
}

const SITE = workbook({
  Notes: rowsXml([['Measured in May']]),
  Nodes: rowsXml([['Our site'], ['ID', 'X', 'Y'], ['007', 1.234, 2], ['a, b', 3, 4]]),
  Links: rowsXml([
    ['From', 'To', 'PDR'],
    ['007', 'a, b', 0.9],
  ]),
});

test('every sheet of nodes or links is read', async () => {
  expect(await read(SITE)).toEqual({
    nodes: [
      { id: '007', x: 1.234, y: 2 },
      { id: 'a, b', x: 3, y: 4 },
    ],
    links: [{ from: '007', to: 'a, b', pdr: 0.9 }],
    warnings: ['a, sheet "Notes": is no node or link table; skipped'],
  });
});

test('one sheet can be named', async () => {
  expect((await read(SITE, { sheet: 'nodes' })).links).toEqual([]);
  expect(await faultOf(SITE, { sheet: 'x' })).toContain('it has "Notes", "Nodes", "Links"');
});

test('a workbook that is cut short, or would fill the memory, is refused', async () => {
  expect(await faultOf(SITE.slice(0, 700))).toContain('is a damaged workbook');
  const corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
  expect(await faultOf(workbook({ a: corner }))).toContain('limit of 20000000 cells');
  expect(await faultOf(workbook({ a: ' '.repeat(65 * 2 ** 20) }))).toContain('limit of 64 MiB');
});

test('a failed formula is not taken for an empty cell', async () => {
  const rows = rowsXml([
    ['src', 'dst', 'pdr'],
    ['a', 'b', 0],
  ]).replace('><v>0</v>', ' t="e"><v>#DIV/0!</v>');
  expect(await faultOf(workbook({ a: rows }))).toBe('a:2: column "pdr": "#DIV/0!" is not a number');
});
