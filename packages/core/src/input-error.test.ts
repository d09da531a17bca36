import { expect, test } from 'vitest';
import { InputError, quote } from './input-error.js';

test.each([
  [{}, 'bad'],
  [{ file: 'a.csv' }, 'a.csv: bad'],
  [{ line: 3 }, 'line 3: bad'],
  [{ file: 'a.csv', line: 3, item: 'node "7"' }, 'a.csv:3: node "7": bad'],
])('the message starts with the parts of the place that are known: %j', (place, message) => {
  expect(new InputError('bad', place)).toMatchObject({ message, place, reason: 'bad' });
});

test('quoted text cannot drive a terminal, nor fill it', () => {
  expect(quote('a\n\x1b[2J\x9b')).toBe('"a\\n\\u001b[2J\\u009b"');
  expect(quote('x'.repeat(1000))).toBe(`"${'x'.repeat(80)}…"`);
});
