import type { ReadingsDialect } from './dialect.js';

/** The download of the history panel, or the reply of the history API. */
export const HOME_ASSISTANT: ReadingsDialect = {
  name: 'a Home Assistant history',
  headings: ['entityid entity sensor', 'state value', 'lastchanged lastupdated lastupdatedts'],
  roles: {
    time: 'lastchanged lastupdated lastupdatedts',
    sensor: 'entityid entity sensor',
    value: 'state value',
  },
  holdsValues: true,
};
