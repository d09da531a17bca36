import type { ReadingsDialect } from './dialect.js';

/** A panel's data with its series as rows. With series as columns, it is a plain wide table. */
export const GRAFANA: ReadingsDialect = {
  name: 'a Grafana export',
  headings: ['series', 'time', 'value'],
  roles: { time: 'time', sensor: 'series', value: 'value' },
};
