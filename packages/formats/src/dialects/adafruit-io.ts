import type { ReadingsDialect } from './dialect.js';

/** The data of one feed or more. `id` names the row. */
export const ADAFRUIT_IO: ReadingsDialect = {
  name: 'an Adafruit IO export',
  headings: ['feedid feedkey', 'value', 'createdat'],
  roles: { time: 'createdat', sensor: 'feedid feedkey', value: 'value' },
  ignored: ['id', 'lat', 'lon', 'ele', 'createdepoch', 'expiration'],
};
