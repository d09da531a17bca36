/** What a unit suffix multiplies a value by. */
type Units = Readonly<Record<string, number>>;

const FOOT_M = 0.3048;
const LENGTH: Units = {
  ...{ m: 1, meter: 1, meters: 1, metre: 1, metres: 1, km: 1000, cm: 0.01, mm: 0.001 },
  ...{ ft: FOOT_M, feet: FOOT_M, in: FOOT_M / 12, yd: FOOT_M * 3, mi: FOOT_M * 5280 },
};
const ANGLE: Units = { deg: 1, degrees: 1 };
const POWER: Units = { dbm: 1, db: 1 };
const TIME: Units = {
  ms: 0.001,
  s: 1,
  sec: 1,
  seconds: 1,
  min: 60,
  minutes: 60,
  h: 3600,
  hours: 3600,
  d: 86_400,
};
const RATIO: Units = { percent: 0.01, pct: 0.01, ratio: 1, fraction: 1 };

/** Each field's headings, best first and without separators, and the units that may follow. */
const FIELDS = {
  id: ['id nodeid moteid sensorid deviceid node mote sensor device name', {}],
  x: ['x posx xpos easting', LENGTH],
  y: ['y posy ypos northing', LENGTH],
  z: ['z posz zpos height altitude alt elevation', LENGTH],
  lat: ['lat latitude', ANGLE],
  lon: ['lon longitude lng long', ANGLE],
  label: ['label hostname friendlyname', {}],
  role: ['role', {}],
  offline: ['offline', {}],
  period: ['period reportingperiod', TIME],
  deadline: ['deadline', TIME],
  supply: ['powersource powersupply supply', {}],
  batteryMah: ['batterymah capacitymah batterycapacitymah', {}],
  relay: ['relay canrelay', {}],
  weight: ['weight', {}],
  battery: ['battery charge', {}],
  radius: ['radius sensingrange', LENGTH],
  x1: ['x1', LENGTH],
  y1: ['y1', LENGTH],
  x2: ['x2', LENGTH],
  y2: ['y2', LENGTH],
  range: ['range', LENGTH],
  interferenceRange: ['interferencerange', LENGTH],
  src: ['src source from sender srcid sourceid tx', {}],
  dst: ['dst destination dest target to receiver dstid targetid rx', {}],
  channel: ['channel', {}],
  pdr: ['pdr prr deliveryratio packetdeliveryratio', RATIO],
  rssi: ['rssi meanrssi rssimean avgrssi rss', POWER],
  lqi: ['lqi linkquality', {}],
  tq: ['tq', RATIO],
  etx: ['etx', {}],
  snr: ['snr', { db: 1 }],
  medium: ['medium', {}],
  assumed: ['assumed', {}],
  distance: ['distance dist', LENGTH],
  power: ['txpower power', { dbm: 1 }],
  demand: ['demand bitrate rate', { mbps: 1, mbits: 1, kbps: 0.001, kbits: 0.001 }],
} satisfies Record<string, [string, Units]>;

export type Field = keyof typeof FIELDS;

export interface Column {
  readonly field: Field;
  /** As written in the file. */
  readonly heading: string;
  readonly at: number;
  /** From the unit in the heading, if there is one. */
  readonly scale?: number;
  /** As in `pdr11`. */
  readonly channel?: number;
  /** Of several headings for one field, the lowest rank is read. */
  readonly rank: number;
}

export type ColumnPlace = Pick<Column, 'heading' | 'at'>;

const MEANINGS = new Map<string, Pick<Column, 'field' | 'scale' | 'rank'>>();
for (const [field, [names, units]] of Object.entries(FIELDS) as [Field, [string, Units]][]) {
  names.split(' ').forEach((name, rank) => {
    MEANINGS.set(name, { field, rank });
    for (const [unit, scale] of Object.entries(units)) {
      MEANINGS.set(name + unit, { field, rank, scale });
    }
  });
}

/** The columns that mean something to us. Case, spaces and punctuation do not count. */
export function recognizeColumns(headings: readonly string[]): Column[] {
  return headings.flatMap((heading, at) => {
    const name = heading
      .toLowerCase()
      .replace('%', 'percent')
      .replace(/[^\p{L}\d]/gu, '');
    const perChannel = /^(pdr|rssi)(?:ch|channel)?(\d{1,3})(\D*)$/.exec(name);
    const meaning = MEANINGS.get(perChannel ? perChannel[1] + perChannel[3] : name);
    if (!meaning) return [];
    return { ...meaning, heading, at, channel: perChannel ? Number(perChannel[2]) : undefined };
  });
}
