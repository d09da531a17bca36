import { InputError } from '@motewise/core';
import protobuf from 'protobufjs';

/** Our own description of the few fields that we read. Only their numbers and types are Meshtastic's. */
const SCHEMA = `
syntax = "proto3";
message Envelope { Packet packet = 1; bytes channel_name = 2; string uplinker = 3; }
message Packet {
  fixed32 from = 1; fixed32 to = 2; uint32 channel_hash = 3; Content plain = 4; bytes sealed = 5;
  fixed32 id = 6; float snr_db = 8; uint32 hops_left = 9; int32 rssi_dbm = 12; bool via_mqtt = 14;
  uint32 hops_at_start = 15; bool is_private = 17; uint32 transport = 21;
}
message Content { uint32 port = 1; bytes payload = 2; fixed32 answers = 6; }
message Position { sfixed32 lat = 1; sfixed32 lon = 2; uint32 precision_bits = 23; }
message Owner { bytes name = 2; uint32 role = 7; }
message Telemetry { Device device = 2; Environment environment = 3; }
message Device {
  optional uint32 battery_percent = 1; optional float battery_v = 2;
  optional float channel_use_percent = 3; optional float airtime_percent = 4;
}
message Environment {
  optional float temperature_c = 1; optional float humidity_percent = 2; optional float pressure_hpa = 3;
  optional float light_lux = 9; optional uint32 wind_direction_deg = 13; optional float wind_speed_mps = 14;
  optional float rain_last_hour_mm = 19; optional uint32 soil_moisture_percent = 21;
  optional float soil_temperature_c = 22;
}
message Neighbors { uint32 reporter = 1; repeated Neighbor heard = 4; }
message Neighbor { uint32 node = 1; float snr_db = 2; }
message Trace {
  repeated fixed32 there = 1; repeated int32 there_quarter_db = 2;
  repeated fixed32 back = 3; repeated int32 back_quarter_db = 4;
}
message FromDevice { Packet packet = 2; Self self = 3; Entry entry = 4; bool has_restarted = 8; }
message Self { uint32 node = 1; }
message Entry { uint32 node = 1; Owner owner = 2; Position position = 3; }
message ToDevice { uint32 want_config = 3; Empty heartbeat = 7; }
message Empty {}
`;

export interface Content {
  readonly port: number;
  readonly payload: Uint8Array;
  /** The id of the packet that this one replies to, or 0. */
  readonly answers: number;
}

export interface Packet {
  readonly from: number;
  readonly to: number;
  readonly channelHash: number;
  readonly plain: Content | null;
  readonly sealed: Uint8Array;
  readonly id: number;
  readonly snrDb: number;
  readonly rssiDbm: number;
  readonly hopsLeft: number;
  readonly hopsAtStart: number;
  readonly viaMqtt: boolean;
  /** Sealed for one node, with a key that no channel has. */
  readonly isPrivate: boolean;
  readonly transport: number;
}

type Metrics = Readonly<Record<string, number | undefined>>;

export interface Messages {
  Envelope: { packet: Packet | null; channelName: Uint8Array; uplinker: string };
  Content: Content;
  /** In ten-millionths of a degree. */
  Position: { lat: number; lon: number; precisionBits: number };
  Owner: { name: Uint8Array; role: number };
  Telemetry: { device: Metrics | null; environment: Metrics | null };
  Neighbors: { reporter: number; heard: { node: number; snrDb: number }[] };
  Trace: Record<'there' | 'thereQuarterDb' | 'back' | 'backQuarterDb', number[]>;
  FromDevice: {
    packet: Packet | null;
    self: { node: number } | null;
    entry: {
      node: number;
      owner: Messages['Owner'] | null;
      position: Messages['Position'] | null;
    } | null;
    hasRestarted: boolean;
  };
}

const { root } = protobuf.parse(SCHEMA);

/** Throws an `InputError` for bytes that are no such message. */
export function decode<Name extends keyof Messages>(name: Name, bytes: Uint8Array): Messages[Name] {
  const type = root.lookupType(name);
  try {
    return type.toObject(type.decode(bytes), { defaults: true }) as Messages[Name];
  } catch (error) {
    throw new InputError(`is not valid protobuf: ${(error as Error).message}`, { item: name });
  }
}

export function encode(name: keyof Messages | 'ToDevice', message: object): Uint8Array {
  return root.lookupType(name).encode(message).finish();
}
