import type { Dialect } from './dialect.js';

const DEVICE = 'deveui deviceid deviceeui devid devaddr device devicename';
const GATEWAY = 'gatewayid gatewayeui gtwid gwid gateway gatewayname';

/** A network server's log, with a row for each gateway that heard a device. */
export const LORAWAN_UPLINKS: Dialect<'src' | 'dst'> = {
  name: 'a log of uplinks',
  headings: [DEVICE, GATEWAY, 'rssi rssidbm snr snrdb lorasnr'],
  roles: { src: DEVICE, dst: GATEWAY },
};
