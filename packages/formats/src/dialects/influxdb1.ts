import type { ReadingsDialect } from './dialect.js';

/** The CSV of a query. `name` is the measurement, and `tags` what the query grouped by. */
export const INFLUXDB_1: ReadingsDialect = {
  name: 'an InfluxDB 1 export',
  headings: ['name', 'tags', 'time'],
  roles: { time: 'time', quantity: 'name' },
  hasTags: true,
};
