import type { Gateway, GatewaySettings, PlanView } from '@motewise/gateway';
import type { Wiring } from '@motewise/sim';
import type { AirFaults } from './air-faults.js';
import type { AirRecord } from './air.js';
import type { TakenReading } from './lock-step.js';
import type { RigNode } from './rig-node.js';
import type { Condition, Truthy } from './wait.js';

export type { TakenReading };

export interface RigOptions {
  /** Default: that of the rig file. */
  readonly seed?: number;
  /** Boards to replace with simulated nodes. */
  readonly simulate?: readonly string[];
  /** Default: that of the rig file. */
  readonly wiring?: Wiring;
  readonly gateway?: Omit<GatewaySettings, 'data' | 'site' | 'broker' | 'httpPort' | 'mqttPort'>;
  /** A capture file to which the air is added as it happens. */
  readonly pcap?: string;
  /** Called when the rig is asked for what it cannot do, before that throws a `RigError`. */
  readonly onLack?: (reason: string) => void;
}

/** The ways to move time. It stands still between them, so in the direct wiring a seed fixes what goes on the air. */
export interface Timeline {
  run(slots: number): Promise<void>;
  /** Runs whole periods of the plan in effect. */
  runFrames(frames: number): Promise<void>;
  /** Runs slot by slot until the condition holds. It fails after `slots`, by default 5,000. */
  runUntil<Value>(
    condition: Condition<Value>,
    options?: { slots?: number },
  ): Promise<Truthy<Value>>;
  /** Waits for messages to take effect. Slots run meanwhile only in a mesh, or without a gateway. It fails after `timeoutMs`, by default 30,000. */
  waitFor<Value>(
    condition: Condition<Value>,
    options?: { timeoutMs?: number },
  ): Promise<Truthy<Value>>;
  /** Awaits a command of the gateway in the same way, as in `complete(rig.gateway.setSamplePeriod(6))`. */
  complete<Value>(command: Promise<Value>): Promise<Value>;
  /** Runs the survey if one is due, and resolves with the next plan that the gateway proposes. */
  plan(): Promise<PlanView>;
  /** Also has the nodes confirm that plan, and fixes its start. */
  arm(): Promise<PlanView>;
  /** Also runs until the plan is in effect. */
  rollOut(): Promise<PlanView>;
  /** Runs without new readings until the gateway has all that can reach it. Resolves with those that did not. */
  drain(): Promise<TakenReading[]>;
}

/** Boards and an emulated radio, for one test. If any board speaks Motewise's protocol, also a bridge, a broker and a real gateway. */
export interface Rig extends Timeline, AirFaults {
  readonly seed: number;
  /** That of the rig file, for firmware that encrypts. */
  readonly networkKey?: string;
  /** Whether any board is meshed. */
  readonly isMesh: boolean;
  /** The next slot to run. */
  readonly slot: number;
  /** In the order of the rig file. */
  readonly nodes: readonly RigNode[];
  readonly sink: RigNode;
  node(id: string): RigNode;
  /** It holds each plan until `arm` or `rollOut`. */
  readonly gateway: Gateway;
  /** What went on the air, and the readings that were taken: the last 200,000 at least of each. */
  readonly frames: readonly AirRecord[];
  readonly taken: readonly TakenReading[];
  /** Addressed frames, and frames of a chip's own radio, that a listening receiver lost to another sender. */
  readonly collisions: number;
  /** Stops the broker, runs `whileDown`, and starts it again. Resolves once all are connected. */
  restartBroker(whileDown?: () => Promise<unknown>): Promise<void>;
  /** The same for the gateway, on the same store. `rig.gateway` is then the new one. */
  restartGateway(whileDown?: () => Promise<unknown>): Promise<void>;
  /** Writes `seed.txt`, `log.txt` and `air.pcap` into a folder. It works after `close` too. */
  saveEvidence(folder: string): Promise<void>;
  /** Writes one HTML page with the consoles, the air and the faults on a common time line. That too works after `close`. */
  savePage(file: string, about?: { title?: string; failure?: string }): Promise<void>;
  close(): Promise<void>;
}
