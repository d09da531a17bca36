import { siteTopics } from '@motewise/protocol';
import type { Settings } from '../settings/settings.js';
import type { Credential } from './credentials.js';

/** Each right is one topic, or a filter that ends in `#` and has no other wildcard. */
export interface TopicRights {
  readonly read: ReadonlySet<string>;
  readonly write: ReadonlySet<string>;
}

/** Home Assistant's prefix, if it is served on the site's broker. */
export function discoveryPrefixOf({ homeAssistant }: Settings): string | undefined {
  return homeAssistant?.broker === undefined ? homeAssistant?.prefix : undefined;
}

/** The one source of the embedded broker's rules and of Mosquitto's. */
export function topicRights(
  site: string,
  { role, nodes }: Credential,
  discoveryPrefix?: string,
): TopicRights {
  const topics = siteTopics(site);
  const all = (branch: string): string => topics.everyNode.replace(/all$/, `${branch}/#`);
  const rights = (read: string[], write: string[]): TopicRights => ({
    read: new Set(read),
    write: new Set(write),
  });
  const discovery = (branch: string): string[] =>
    discoveryPrefix === undefined ? [] : [`${discoveryPrefix}/${branch}`];
  if (role === 'gateway') {
    const own = discoveryPrefix === undefined ? [] : [topics.out('gateway', 'availability')];
    return rights(
      [all('up'), ...discovery('status'), ...own],
      [all('down'), all('out'), topics.everyNode, ...discovery('device/#')],
    );
  }
  if (role === 'read' || role === 'admin')
    return rights([all('out'), ...discovery('#')], discovery('status'));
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
