import type { Dialect } from './dialect.js';

const NODE = 'node nodeid mote moteid device deviceid';
const NEIGHBOR = 'neighbor neighbour neighborid neighbourid peer peerid';

/** A node lists whom it hears, so the link runs from the neighbor to the node. */
export const NEIGHBOR_TABLE: Dialect<'src' | 'dst'> = {
  name: 'a neighbor table',
  headings: [NODE, NEIGHBOR],
  roles: { src: NEIGHBOR, dst: NODE },
};
