import { ADAFRUIT_IO } from './adafruit-io.js';
import { GEPHI_EDGES } from './gephi-edges.js';
import { GRAFANA } from './grafana.js';
import { HOME_ASSISTANT } from './home-assistant.js';
import { INFLUXDB_1 } from './influxdb1.js';
import { INFLUXDB_2 } from './influxdb2.js';
import { LORAWAN_UPLINKS } from './lorawan-uplinks.js';
import { MESHTASTIC_NODES } from './meshtastic-nodes.js';
import { NEIGHBOR_TABLE } from './neighbor-table.js';
import { OLSR_LINKS } from './olsr-links.js';
import { THINGSPEAK } from './thingspeak.js';

/** These add to the usual headings. */
export const NETWORK_DIALECTS = [MESHTASTIC_NODES, GEPHI_EDGES];

/** These name a link's ends, in a table that has neither the usual ones nor positions. */
export const LINK_END_DIALECTS = [OLSR_LINKS, LORAWAN_UPLINKS, NEIGHBOR_TABLE];

export const READINGS_DIALECTS = [
  THINGSPEAK,
  ADAFRUIT_IO,
  HOME_ASSISTANT,
  INFLUXDB_1,
  INFLUXDB_2,
  GRAFANA,
];
