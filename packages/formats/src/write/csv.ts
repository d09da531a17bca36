import type { Network } from '@motewise/radio';
import { guardText } from '../table/text-guard.js';
import { fieldsInUse, linkFields, nodeFields, type Fields, type Value } from './fields.js';

const FIRST_CHANNEL = 11;

function cell(value: Value | undefined): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = guardText(value.replace(/\p{Cc}/gu, ' '));
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function table(required: readonly string[], rows: readonly Fields[]): string {
  const headings = [...new Set([...required, ...fieldsInUse(rows).keys()])];
  const lines = rows.map((row) => headings.map((heading) => cell(row[heading])).join(','));
  const text = `${[headings.join(','), ...lines].join('\n')}\n`;
  // Without the mark, Excel reads UTF-8 as the local code page.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

export function nodesCsv({ nodes }: Network): string {
  const place = nodes.some(({ lat }) => lat !== undefined) ? ['lat', 'lon'] : ['x', 'y'];
  return table(
    ['id', ...place],
    nodes.map((node) => ({ id: node.id, ...nodeFields(node) })),
  );
}

/** An empty cell under a channel means silence, so channels are written only if all links have them. */
export function linksCsv({ links }: Network): string {
  const hasChannels = links.every(({ channelPdr }) => channelPdr);
  // Without a word, a table that has no pair both ways is read as one of undirected links.
  const pairs = new Set(links.map(({ from, to }) => `${from}\n${to}`));
  const directed =
    (links.length > 1 && !links.some(({ from, to }) => pairs.has(`${to}\n${from}`))) || undefined;
  const rows = links.map((link) => {
    const ratios = (hasChannels && link.channelPdr) || [];
    const channels = Object.fromEntries(ratios.map((pdr, at) => [`pdr${FIRST_CHANNEL + at}`, pdr]));
    return { src: link.from, dst: link.to, ...linkFields(link), ...channels, directed };
  });
  return table(['src', 'dst', 'pdr'], rows);
}
