import type { ReadingsDialect } from './dialect.js';

/** A channel's feed. Each field is a sensor. */
export const THINGSPEAK: ReadingsDialect = {
  name: 'a ThingSpeak export',
  headings: ['createdat', 'entryid'],
  roles: { time: 'createdat' },
  ignored: ['entryid', 'latitude', 'longitude', 'elevation', 'status'],
};
