import { InputError, quote } from '@motewise/core';

export const DEFAULT_SITE = 'default';

/** The MQTT topics of one site. */
export interface SiteTopics {
  /** The gateway publishes an `identify` here whenever it connects. */
  readonly everyNode: string;
  /** The filter for all that the nodes publish. */
  readonly allUplinks: string;
  up(nodeId: string, kind: string): string;
  down(nodeId: string, kind: string): string;
  /** Where the gateway publishes what it has worked out, as JSON. */
  out(kind: string, name: string): string;
  /** The filter for all that is meant for one node. */
  downlinksOf(nodeId: string): string;
  /** Undefined for a topic that `up` would not give. */
  parseUp(topic: string): { nodeId: string; kind: string } | undefined;
}

/** Most names need no encoding. */
const PLAIN = /^[\w.-]+$/;

/** Percent-encodes a name, so that `/`, `+` and `#` in it are text and not topic syntax. */
function level(name: string, item: string): string {
  if (PLAIN.test(name)) return name;
  if (name === '' || /\p{Surrogate}/u.test(name)) {
    throw new InputError(`must be text that is not empty; found ${quote(name)}`, { item });
  }
  return encodeURIComponent(name);
}

function nameOf(encoded: string): string | undefined {
  if (PLAIN.test(encoded)) return encoded;
  try {
    const name = decodeURIComponent(encoded);
    // One spelling for each name, or a broker's access rules could be stepped around.
    return name !== '' && encodeURIComponent(name) === encoded ? name : undefined;
  } catch {
    return undefined;
  }
}

export function siteTopics(site: string = DEFAULT_SITE): SiteTopics {
  const root = `motewise/v1/${level(site, 'site')}`;
  const upRoot = `${root}/up/`;
  const down = (nodeId: string, kind: string): string =>
    `${root}/down/${level(nodeId, 'node id')}/${kind}`;
  return {
    everyNode: `${root}/all`,
    allUplinks: `${upRoot}#`,
    up: (nodeId, kind) => `${upRoot}${level(nodeId, 'node id')}/${kind}`,
    down,
    out: (kind, name) => `${root}/out/${kind}/${level(name, 'name')}`,
    downlinksOf: (nodeId) => down(nodeId, '+'),
    parseUp(topic) {
      if (!topic.startsWith(upRoot)) return undefined;
      const slash = topic.indexOf('/', upRoot.length);
      const hasTwoLevels = slash >= 0 && !topic.includes('/', slash + 1);
      const nodeId = hasTwoLevels ? nameOf(topic.slice(upRoot.length, slash)) : undefined;
      return nodeId === undefined ? undefined : { nodeId, kind: topic.slice(slash + 1) };
    },
  };
}
