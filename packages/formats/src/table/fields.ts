/** What a unit multiplies a value by. */
export type Units = Readonly<Record<string, number>>;

const FOOT_M = 0.3048;
const LENGTH: Units = {
  ...{ m: 1, meter: 1, meters: 1, metre: 1, metres: 1, km: 1000, cm: 0.01, mm: 0.001 },
  ...{ ft: FOOT_M, feet: FOOT_M, in: FOOT_M / 12, yd: FOOT_M * 3, mi: FOOT_M * 5280 },
};
/** Meshtastic's `latitude_i` and Google's `latitudeE7` count in 10⁻⁷ degrees. */
const ANGLE: Units = { deg: 1, degrees: 1, dd: 1, wgs84: 1, i: 1e-7, e7: 1e-7 };
const POWER: Units = { dbm: 1, db: 1 };
const TIME: Units = {
  ...{ s: 1, sec: 1, seconds: 1, ms: 0.001 },
  ...{ min: 60, minutes: 60, h: 3600, hours: 3600, d: 86_400 },
};
const RATIO: Units = { ratio: 1, fraction: 1, percent: 0.01, pct: 0.01 };

/** Each of `stems` with each of `endings`. */
function joined(stems: string, endings: string): string {
  return endings
    .split(' ')
    .flatMap((ending) => stems.split(' ').map((stem) => stem + ending))
    .join(' ');
}

const ID_ENDINGS = 'id node nodeid device mac eui addr address ip ieee name';
const ADDRESSES =
  'mac macaddress macaddr bssid eui eui64 deveui ieee ieeeaddr ieeeaddress devaddr ip ipaddress serial serialnumber uid uuid';

/** Each field's headings, best first and without separators, and its units, ours first. */
export const FIELDS = {
  id: [
    `id nodeid moteid sensorid deviceid node mote sensor device name ${ADDRESSES} ${joined('gateway station anchor', 'id eui')} ${joined('node device sensor station', 'name number no')} nodenum station addr`,
    {},
  ],
  x: ['x posx xpos easting xcoord xcoordinate coordx positionx xposition pointx', LENGTH],
  y: ['y posy ypos northing ycoord ycoordinate coordy positiony yposition pointy', LENGTH],
  z: ['z posz zpos height altitude alt elevation ele elev zcoord positionz gpsalt', LENGTH],
  lat: ['lat latitude gpslat gpslatitude', ANGLE],
  lon: ['lon longitude lng long gpslon gpslng gpslongitude', ANGLE],
  label: ['label hostname friendlyname longname', {}],
  role: ['role', {}],
  offline: ['offline', {}],
  online: ['online isonline', {}],
  lastSeen: ['lastseen lastheard', {}],
  period: ['period reportingperiod', TIME],
  deadline: ['deadline', TIME],
  supply: ['powersource powersupply supply', {}],
  batteryMah: ['batterymah capacitymah batterycapacitymah', { mah: 1, ah: 1000 }],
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
  src: [
    `src source from sender srcid sourceid tx transmitter ${joined('src source from sender tx', ID_ENDINGS)} node1 nodea`,
    {},
  ],
  dst: [
    `dst destination dest target to receiver dstid targetid rx recipient ${joined('dst destination dest target to receiver rx', ID_ENDINGS)} node2 nodeb`,
    {},
  ],
  channel: ['channel', {}],
  pdr: ['pdr prr deliveryratio packetdeliveryratio deliveryrate successrate', RATIO],
  reversePdr: ['reversepdr pdrback', RATIO],
  loss: ['packetloss lossrate lossratio per packeterrorrate loss', RATIO],
  sent: [
    `sent transmitted expected txcount ntx numtx txpackets txpkts packetstx attempts ${joined('packets pkts frames n num', 'sent')} sentpackets sentcount`,
    {},
  ],
  received: [
    `received recv rcvd delivered acked rxcount nrx numrx rxpackets rxpkts packetsrx ${joined('packets pkts frames n num', 'received recv')} receivedpackets receivedcount`,
    {},
  ],
  lost: ['lost packetslost lostpackets dropped', {}],
  rssi: ['rssi meanrssi rssimean avgrssi rss rssiavg rxrssi', POWER],
  lqi: ['lqi linkquality', {}],
  tq: ['tq', RATIO],
  etx: ['etx', {}],
  snr: ['snr rxsnr lorasnr meansnr avgsnr snrmean snravg', { db: 1 }],
  sf: ['sf spreadingfactor spreadfactor datr datarate', {}],
  medium: ['medium', {}],
  assumed: ['assumed', {}],
  directed: ['directed', {}],
  distance: ['distance dist', LENGTH],
  power: ['txpower power', { dbm: 1 }],
  demand: ['demand bitrate rate', { mbps: 1, mbits: 1, kbps: 0.001, kbits: 0.001 }],
} satisfies Record<string, [string, Units]>;

export type Field = keyof typeof FIELDS;

export interface Meaning {
  readonly field: Field;
  /** From the unit in the heading, if there is one. */
  readonly scale?: number;
  /** Of several headings for one field, the lowest rank is read. */
  readonly rank: number;
}

/** Case, spaces and punctuation do not count. */
export function squeeze(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace('%', 'percent')
    .replace(/[^\p{L}\d]/gu, '');
}

const MEANINGS = new Map<string, Meaning>();
for (const [field, [names, units]] of Object.entries(FIELDS) as [Field, [string, Units]][]) {
  [...new Set(names.split(' '))].forEach((name, rank) => {
    MEANINGS.set(name, { field, rank });
    for (const [unit, scale] of Object.entries(units)) {
      MEANINGS.set(name + unit, { field, rank, scale });
    }
  });
}

export function meaningOf(heading: string): Meaning | undefined {
  return MEANINGS.get(squeeze(heading));
}

/** What a value in `unit` is multiplied by, if the field can have that unit. */
export function scaleOf(field: Field, unit: string): number | undefined {
  const units: Units = FIELDS[field][1];
  const name = unit.trim() === '°' ? 'deg' : squeeze(unit);
  return Object.hasOwn(units, name) ? units[name] : undefined;
}

/** The field's name in messages and in `--column`. */
export function roleName(field: Field): string {
  return field.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
