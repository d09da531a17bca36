import type { Dialect } from './dialect.js';

/** The edge table of Gephi's data laboratory. */
export const GEPHI_EDGES: Dialect<'directed'> = {
  name: 'a Gephi edge table',
  headings: ['source', 'target', 'type', 'id', 'weight'],
  roles: { directed: 'type' },
};
