import type { ReadingsDialect } from './dialect.js';

/** Flux's CSV, with or without annotations. Each `table` is one series. */
export const INFLUXDB_2: ReadingsDialect = {
  name: 'an InfluxDB 2 export',
  headings: ['time', 'table field', 'result measurement', 'value table'],
  roles: { time: 'time', quantity: 'field measurement', value: 'value' },
  ignored: ['result', 'start', 'stop'],
  hasTags: true,
};
