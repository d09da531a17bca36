import { expect, test } from 'vitest';
import { formatList, formatPercent, formatTable } from './table.js';

test('columns line up, figures to the right', () => {
  expect(
    formatTable(
      [
        ['sent', 5, 'ok'],
        ['delivered', 120],
      ],
      [1],
    ),
  ).toBe('sent         5  ok\ndelivered  120');
});

test('an id cannot drive the terminal', () => {
  expect(formatTable([['\x1b[2J\n\u202e']])).toBe('\\u001b[2J\\u000a\\u202e');
});

test('a long list is cut short with a count', () => {
  expect(formatList([...'abc'], 3)).toBe('a, b, c');
  expect(formatList([...'abcde'], 3)).toBe('a, b, c and 2 more');
});

test('a share is never rounded up', () => {
  expect([0.9996, 0.999, 0.29, 1].map((share) => formatPercent(share))).toEqual([
    '99.9%',
    '99.9%',
    '29.0%',
    '100.0%',
  ]);
});
