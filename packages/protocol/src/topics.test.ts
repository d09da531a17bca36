import fc from 'fast-check';
import { expect, it } from 'vitest';
import { siteTopics } from './topics.js';

it('puts the version, the site and the node in each topic', () => {
  const topics = siteTopics('plant 2');
  expect(topics.up('007', 'hello')).toBe('motewise/v1/plant%202/up/007/hello');
  expect(topics.downlinksOf('a/#')).toBe('motewise/v1/plant%202/down/a%2F%23/+');
});

it('keeps any id as one level of plain text', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', minLength: 1 }), (id) => {
      const topic = siteTopics().up(id, 'report');
      expect(topic).toMatch(/^motewise\/v1\/default\/up\/[^/+#\0]+\/report$/);
      expect(siteTopics().parseUp(topic)).toEqual({ nodeId: id, kind: 'report' });
    }),
  );
});

it.each(['up/%/hello', 'up/%41/hello', 'up//hello', 'up/7', 'up/7/hello/more', 'down/7/ack'])(
  'finds no node in %s',
  (rest) => expect(siteTopics().parseUp(`motewise/v1/default/${rest}`)).toBeUndefined(),
);

it('refuses an empty site name', () => {
  expect(() => siteTopics('')).toThrow('site: must be text');
});
