import fc from 'fast-check';
import type { Network } from './network.js';

const ids = [...'fbdace'];
const link = fc.record({
  from: fc.constantFrom(...ids),
  to: fc.constantFrom(...ids),
  pdr: fc.constantFrom(0, 0.49, 0.5, 1),
});

/** Six nodes with one-way, weak and good links, in no order. */
export const smallNetworks: fc.Arbitrary<Network> = fc
  .uniqueArray(link, { selector: ({ from, to }) => from + to, maxLength: 30, size: 'max' })
  .map((links) => ({
    nodes: ids.map((id) => ({ id })),
    links: links.filter(({ from, to }) => from !== to),
  }));
