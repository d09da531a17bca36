import { expect, test } from 'vitest';
import { save } from './files.fixture.js';
import { readJson } from './read-json.js';

test('JSON that PowerShell redirected to a file, in UTF-16, is read', async () => {
  const [path] = save(Buffer.from('\ufeff{"sink": "é"}\r\n', 'utf16le')).paths;
  expect(await readJson(path)).toEqual({ sink: 'é' });
});

test.each([
  ['{\n"a": 1,\n"b": oops\n}', 'a:3: is not valid JSON: unexpected "oops"'],
  ['{\n"a": "text"\n"b": true\n}', 'a:3: is not valid JSON: unexpected "\\"b\\": true"'],
  ['{\n"a": [1.5, null,\n2', 'a:3: is not valid JSON: it ends early'],
  ['id,x,y\n', 'a:1: is not valid JSON: unexpected "id,x,y"'],
])('the line of a syntax error is named: %j', async (text, message) => {
  await expect(readJson(save(text).paths[0])).rejects.toThrow(message);
});
