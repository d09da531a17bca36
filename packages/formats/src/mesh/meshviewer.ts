import type { Fragment } from '../network/fragment.js';
import { mediumNamed } from '../table/words.js';
import type { Source } from '../source.js';
import type { JsonItem } from '../json/json-item.js';
import { MeshBuilder } from './mesh-builder.js';
import { RATIO, readLocation } from './properties.js';

function plainAddress(item: JsonItem): string {
  return item.text()?.replaceAll(':', '').toLowerCase() ?? '';
}

function addressesOf(node: JsonItem): string[] {
  const macs = node.get('macs');
  return [node.get('node_id'), node.get('mac'), ...(macs.isAbsent ? [] : macs.list())].map(
    plainAddress,
  );
}

/** Freifunk's `meshviewer.json`. `source_tq` rates the way from the source to the target. */
export function parseMeshviewer(root: JsonItem, source: Source): Fragment {
  const mesh = new MeshBuilder(source);
  const [nodes, links] = [root.get('nodes').list(), root.get('links').list()];
  const addresses = new Set([
    ...nodes.flatMap(addressesOf),
    ...links.flatMap((link) =>
      [link.get('source_addr'), link.get('target_addr')].map(plainAddress),
    ),
  ]);
  for (const node of nodes) {
    const offline = node.get('is_online').flag() === false;
    // Some communities leave their servers, and the tunnels to them, out of the file.
    const nextHop = plainAddress(node.get('gateway_nexthop'));
    const hasUplink = !offline && /^[\da-f]{12}$/.test(nextHop) && !addresses.has(nextHop);
    const isGateway = node.get('is_gateway').flag();
    if (hasUplink && !isGateway) {
      source.warn(
        'uplink',
        'nodes whose next hop to the internet is outside the file count as gateways',
      );
    }
    mesh.addNode(
      {
        id: node.get('node_id').id(),
        ...readLocation(node.get('location'), source),
        name: node.get('hostname').text(),
        role: isGateway || hasUplink ? 'gateway' : undefined,
        offline: offline || undefined,
      },
      node,
    );
  }
  for (const link of links) {
    const [from, to] = [link.get('source').id(), link.get('target').id()];
    const medium = mediumNamed(link.get('type').text() ?? 'other');
    const [there, back] = ['source_tq', 'target_tq'].map((name) => link.get(name).number(RATIO));
    if (there === undefined) throw link.get('source_tq').fault('is missing');
    mesh.addLink({ from, to, pdr: there, medium });
    if (back === undefined) mesh.assumeReverse({ from, to, pdr: there, medium });
    else mesh.addLink({ from: to, to: from, pdr: back, medium });
  }
  return mesh.finish();
}
