import { quote } from '@motewise/core';
import type { Link, NetworkNode } from '@motewise/radio';
import { requireRoom, type Fragment } from '../network/fragment.js';
import { defined } from '../table/words.js';
import type { Source } from '../source.js';
import type { JsonItem } from '../json/json-item.js';

/** A cable or a tunnel serves two nodes better than any radio link beside it. */
function merit({ medium, pdr }: Link): number {
  return pdr + Number(pdr > 0 && (medium === 'cable' || medium === 'tunnel'));
}

/** Collects the nodes and links of a mesh export. */
export class MeshBuilder {
  private readonly nodes = new Map<string, NetworkNode>();
  private readonly links = new Map<string, Link>();
  private readonly reverses: Link[] = [];
  private readonly surveyed = new Set<string>();

  constructor(readonly source: Source) {}

  node(id: string): NetworkNode | undefined {
    return this.nodes.get(id);
  }

  addNode(node: NetworkNode, item: JsonItem): void {
    const { id, name } = node;
    const relay = node.role === 'leaf' ? false : node.relay;
    const tidy = defined({ ...node, name: name === id ? undefined : name, relay });
    const earlier = this.nodes.get(id);
    if (earlier && JSON.stringify(earlier) !== JSON.stringify(tidy)) {
      throw item.fault(`duplicate id ${quote(id)}`);
    }
    requireRoom('nodes', this.nodes.size, this.source.file);
    this.nodes.set(id, tidy);
  }

  /** Of parallel links, as between two routers with two radios each, a mesh uses the best. */
  addLink(link: Link): void {
    if (link.from === link.to) return;
    this.surveyed.add(link.from).add(link.to);
    const pair = `${link.from}\n${link.to}`;
    const earlier = this.links.get(pair);
    if (earlier) this.source.warn('parallel', 'of parallel links, the best is kept');
    else requireRoom('links', this.links.size, this.source.file);
    if (!earlier || merit(link) > merit(earlier)) this.links.set(pair, defined(link));
  }

  /** The way back is taken to be alike, unless the file lists it too. */
  assumeReverse({ from, to, pdr, medium, lqi }: Link): void {
    this.reverses.push({ from: to, to: from, pdr, medium, lqi, assumed: true });
  }

  /** A figure for the way back that gives way to that direction's own entry. */
  addReverse({ from, to, medium }: Link, pdr: number): void {
    this.reverses.push({ from: to, to: from, pdr, medium });
  }

  finish(): Fragment {
    const missing = this.reverses.filter(({ from, to }) => !this.links.has(`${from}\n${to}`));
    for (const link of missing) this.addLink(link);
    return {
      file: this.source.file,
      nodes: [...this.nodes.values()].map((node) => ({ node })),
      links: [...this.links.values()],
      surveyed: this.surveyed,
    };
  }
}
