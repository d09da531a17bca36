import type { Dialect } from './dialect.js';

/** What `meshtastic --nodes` prints. */
export const MESHTASTIC_NODES: Dialect<'label'> = {
  name: 'a Meshtastic node list',
  headings: ['user', 'id', 'aka'],
  roles: { label: 'user' },
};
