import type { Measurement } from '@motewise/protocol';

/** One fact about a mesh. Nodes are given by number; `nodeId` has their usual spelling. */
export type Observation =
  /** It is running. An uplink is a node through which we hear the mesh. */
  | { readonly kind: 'heard'; readonly node: number; readonly isUplink: boolean }
  | {
      readonly kind: 'name';
      readonly node: number;
      readonly name: string;
      readonly relays: boolean;
    }
  | {
      readonly kind: 'position';
      readonly node: number;
      readonly lat: number;
      readonly lon: number;
      /** Its owner has had it rounded, perhaps by kilometers. */
      readonly isBlurred: boolean;
    }
  | {
      readonly kind: 'reading';
      readonly node: number;
      /** 0 if the packet had none. */
      readonly packetId: number;
      readonly measurements: Measurement[];
    }
  /** `to` has heard `from` over the air. */
  | {
      readonly kind: 'link';
      readonly from: number;
      readonly to: number;
      readonly snrDb: number;
      readonly rssiDbm?: number;
      readonly source: 'reception' | 'neighbors' | 'traceroute';
    };

export type LinkObservation = Extract<Observation, { kind: 'link' }>;

/** As in `!a1b2c3d4`. */
export const nodeId = (node: number): string => `!${node.toString(16).padStart(8, '0')}`;

/** The lowest and the highest numbers stand for nobody and everybody. */
export const isNode = (node: number): boolean => node > 1 && node < 0xffff_ffff;
