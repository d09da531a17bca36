import type { Dialect } from './dialect.js';

/** olsrd's tables of links and topology. LQ rates the way to the local node, and NLQ the way from it. */
export const OLSR_LINKS: Dialect<'src' | 'dst' | 'pdr' | 'reversePdr'> = {
  name: 'an OLSR table',
  headings: ['localip lasthopip', 'lq linkquality', 'nlq neighborlinkquality'],
  roles: {
    src: 'localip lasthopip',
    dst: 'remoteip destip destinationip',
    pdr: 'nlq neighborlinkquality',
    reversePdr: 'lq linkquality',
  },
};
