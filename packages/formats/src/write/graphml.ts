import type { Network } from '@motewise/radio';
import { element, escape } from '../svg/markup.js';
import { fieldsInUse, linkFields, nodeFields, type Fields } from './fields.js';

type Owner = 'node' | 'edge';

function keys(owner: Owner, rows: readonly Fields[]): string[] {
  return [...fieldsInUse(rows)].map(([name, example]) => {
    const type = typeof example === 'number' ? 'double' : typeof example;
    return element('key', { id: name, for: owner, 'attr.name': name, 'attr.type': type });
  });
}

function data(fields: Fields): string[] {
  return Object.entries(fields).map(([key, value]) =>
    element('data', { key }, escape(String(value))),
  );
}

export function graphMl({ nodes, links }: Network): string {
  const [nodeRows, linkRows] = [nodes.map(nodeFields), links.map(linkFields)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...keys('node', nodeRows),
    ...keys('edge', linkRows),
    '<graph edgedefault="directed">',
    ...nodes.map(({ id }, at) => element('node', { id }, ...data(nodeRows[at]))),
    ...links.map(({ from, to }, at) =>
      element('edge', { source: from, target: to }, ...data(linkRows[at])),
    ),
    '</graph>',
    '</graphml>\n',
  ].join('\n');
}
