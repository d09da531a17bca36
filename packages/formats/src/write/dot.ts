import { isPlaced, type Network } from '@motewise/radio';
import { linkFields, nodeFields, type Fields } from './fields.js';

function quoted(value: unknown): string {
  return `"${String(value)
    .replace(/\p{Cc}/gu, ' ')
    .replace(/["\\]/g, '\\$&')}"`;
}

function attributes(fields: Fields): string {
  const pairs = Object.entries(fields).filter(([, value]) => value !== undefined);
  return `[${pairs.map(([name, value]) => `${name}=${quoted(value)}`).join(', ')}]`;
}

export function dot({ nodes, links }: Network): string {
  const nodeLines = nodes.map((node) => {
    // Graphviz would turn &lt; and the like in a label into what they stand for.
    const label = (node.name ?? node.id).replaceAll('&', '&amp;');
    const pos = isPlaced(node) ? `${node.x},${node.y}` : undefined;
    return `  ${quoted(node.id)} ${attributes({ ...nodeFields(node), label, pos })};`;
  });
  const linkLines = links.map(
    (link) => `  ${quoted(link.from)} -> ${quoted(link.to)} ${attributes(linkFields(link))};`,
  );
  return ['digraph network {', ...nodeLines, ...linkLines, '}\n'].join('\n');
}
