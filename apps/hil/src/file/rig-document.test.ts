import { expect, it } from 'vitest';
import { parseRigDocument } from './rig-document.js';

it('takes no-break spaces for blanks', () => {
  const text =
    'formatVersion: 1\nmedium:\n  range: 10\nboards:\n  - id: a\n    driver: simulated\n  - id: b\n    driver: simulated';
  const dataOf = (content: string) => parseRigDocument(content, 'rig.yaml').data;
  expect(dataOf(text.replaceAll(' ', '\xa0'))).toEqual(dataOf(text));
});

it('refuses deep nesting', () => {
  expect(() => parseRigDocument('{a: '.repeat(100), 'rig.yaml')).toThrow('100 levels');
});
