import { siteTopics } from '@motewise/protocol';
import type { Credential } from './credentials.js';

/** Each right is one topic, or a filter that ends in `#` and has no other wildcard. */
export interface TopicRights {
  readonly read: ReadonlySet<string>;
  readonly write: ReadonlySet<string>;
}

/** The one source of the embedded broker's rules and of Mosquitto's. */
export function topicRights(site: string, { role, nodes }: Credential): TopicRights {
  const topics = siteTopics(site);
  const all = (branch: string): string => topics.everyNode.replace(/all$/, `${branch}/#`);
  const rights = (read: string[], write: string[]): TopicRights => ({
    read: new Set(read),
    write: new Set(write),
  });
  if (role === 'gateway') return rights([all('up')], [all('down'), all('out'), topics.everyNode]);
  if (role === 'read' || role === 'admin') return rights([all('out')], []);
  return rights(
    [topics.everyNode, ...(nodes?.map((id) => topics.down(id, '#')) ?? [all('down')])],
    nodes?.map((id) => topics.up(id, '#')) ?? [all('up')],
  );
}

/** Whether the rights cover a topic, or all that a filter matches. */
export function covers(rights: ReadonlySet<string>, topic: string): boolean {
  for (let end = topic.indexOf('/'); end >= 0; end = topic.indexOf('/', end + 1))
    if (rights.has(`${topic.slice(0, end)}/#`)) return true;
  return rights.has(topic);
}
