export {
  addresseeOf,
  airFrameBytes,
  decodeAirFrame,
  encodeAirFrame,
  MAX_AIR_FRAME_BYTES,
  type AirFrame,
  type Gossip,
} from './air-frame.js';
export {
  decodeDownlink,
  encodeDownlink,
  MAX_DOWNLINK_BYTES,
  type Broadcast,
  type Config,
  type Downlink,
  type Survey,
} from './downlink.js';
export { downPayloadBytes, PARCEL_LIMITS, type DownParcel, type UpParcel } from './parcel.js';
export {
  checkReading,
  MAX_BATCH_READINGS,
  QUANTITIES,
  readingKey,
  type Measurement,
  type Reading,
  type ReadingId,
} from './reading.js';
export {
  decodeCommand,
  decodeReply,
  encodeCommand,
  encodeReply,
  type Command,
  type Reply,
  type SinkState,
} from './serial.js';
export { FrameDecoder, frameOf, type FrameListener } from './serial-frame.js';
export { packBundles, unpackBundles, type Bundle, type Sleep } from './sleep.js';
export { COMMON_OFFSET, hoppedChannel, packCell, unpackCell, type Timetable } from './timetable.js';
export { DEFAULT_SITE, siteTopics, type SiteTopics } from './topics.js';
export {
  decodeUplink,
  encodeUplink,
  MAX_REPORT_NEIGHBORS,
  MAX_UPLINK_BYTES,
  REFUSALS,
  type Capacity,
  type Neighbor,
  type ParentLink,
  type Status,
  type Uplink,
} from './uplink.js';
