import {
  addresseeOf,
  decodeAirFrame,
  decodeCommand,
  decodeDownlink,
  encodeAirFrame,
  encodeReply,
  encodeUplink,
  FrameDecoder,
  frameOf,
  type Capacity,
  type Command,
  type Measurement,
  type Reading,
  type Reply,
  type Uplink,
} from '@motewise/protocol';
import type { NodeMemory } from './node/node-options.js';
import { SimulatedNode } from './node/simulated-node.js';
import { unlessMalformed } from './unless-malformed.js';

/** As in the firmware. */
const CAPACITY: Capacity = { neighbors: 32, queue: 48, cells: 96, relays: 32, kept: 10 };
const MAX_DOWNLINK_BYTES = 704;
const READINGS_PER_UPLINK = 4;
/** Each reply takes one message away, and a command makes at most three. */
const MAX_WAITING_MESSAGES = 64;

/** A board's flash: it outlasts a restart, and the board writes to it. */
export interface BoardMemory extends NodeMemory {
  identity: { id: string; address: number; sink: boolean; seed: number; meshed?: boolean };
  /** For its hello. */
  readonly firmware?: string;
}

type Answer = Omit<Reply, 'sequence' | 'boot'>;

/** A simulated node behind the serial protocol, without I/O. To restart it, make another on the same memory. */
export class SimulatedBoard {
  private readonly decoder = new FrameDecoder({
    onMessage: (message) => this.answer(message),
    onStray: () => this.callHost(),
  });
  private node: SimulatedNode;
  private messages: Uplink[] = [];
  private readings: Reading[] = [];
  private last?: { sequence: number; frame: Uint8Array; offered: number };
  private isAwaitingAck = false;
  private sensors: Measurement[] = [];
  private readingsTaken = 0;

  constructor(
    private readonly memory: BoardMemory,
    private readonly write: (bytes: Uint8Array) => void,
  ) {
    this.node = this.boot();
    this.callHost();
  }

  /** Takes bytes from the serial line. */
  receive(bytes: Uint8Array): void {
    this.decoder.push(bytes);
  }

  private boot(): SimulatedNode {
    [this.messages, this.readings, this.readingsTaken, this.isAwaitingAck] = [[], [], 0, false];
    return new SimulatedNode({
      ...this.memory.identity,
      firmware: this.memory.firmware,
      memory: this.memory,
      capacity: CAPACITY,
      send: (message) => this.keep(message),
      sense: () => {
        if (this.sensors.length === 0) return undefined;
        this.readingsTaken++;
        return this.sensors;
      },
    });
  }

  private keep(message: Uplink): boolean {
    if (message.kind === 'readings') {
      if (this.readings.length === CAPACITY.queue) return false;
      this.readings.push(...message.readings);
    } else if (this.messages.length < MAX_WAITING_MESSAGES) this.messages.push(message);
    return true;
  }

  private callHost(): void {
    this.write(frameOf(encodeReply({ sequence: 0, boot: this.memory.boot })));
  }

  private answer(message: Uint8Array): void {
    const command = unlessMalformed(() => decodeCommand(message));
    if (command === undefined) return;
    const { sequence, confirms, takesReadings } = command;
    if (sequence !== this.last?.sequence) {
      if (confirms === this.last?.sequence) this.readings.splice(0, this.last.offered);
      if (command.slot !== undefined) this.node.setClock(command.slot);
      const answer = unlessMalformed(() => this.obey(command)) ?? { rejected: true };
      const waiting = this.messages.shift();
      const readings = this.readings.slice(0, takesReadings && !waiting ? READINGS_PER_UPLINK : 0);
      const { boot, identity } = this.memory;
      const batch: Uplink = { kind: 'readings', address: identity.address, readings };
      const uplink = waiting || readings.length > 0 ? encodeUplink(waiting ?? batch) : undefined;
      const parcel = this.node.takeParcel();
      const sink = identity.sink ? this.node.sinkState : undefined;
      const more =
        this.node.hasParcel ||
        this.messages.length > 0 ||
        (takesReadings && this.readings.length > readings.length);
      const frame = frameOf(encodeReply({ ...answer, sequence, boot, uplink, more, parcel, sink }));
      this.last = { sequence, frame, offered: readings.length };
    }
    this.write(this.last.frame);
  }

  private obey(command: Command): Answer {
    switch (command.kind) {
      case 'poll':
        return { maxDownlinkBytes: MAX_DOWNLINK_BYTES };
      case 'forward':
        this.node.handle(decodeDownlink(command.downlink));
        return {};
      case 'setup': {
        const {
          id,
          address,
          sink,
          seed,
          meshed,
          samplePeriodSlots,
          boot = this.memory.boot + 1,
        } = command;
        const { slot } = this.node.status;
        const identity = { id, address, sink, seed, meshed };
        Object.assign(this.memory, {
          identity,
          boot: boot - 1,
          plan: undefined,
          samplePeriodSlots,
        });
        this.node = this.boot();
        this.node.setClock(slot);
        return {};
      }
      case 'rollCall':
        this.node.callRoll();
        return {};
      case 'parcel':
        return { rejected: !this.node.sendParcel(command) };
      case 'step':
        return this.step(command);
      case 'hear': {
        const { frame, rssiDbm, rangeMm, offset } = command;
        const distanceM = rangeMm === undefined ? undefined : rangeMm / 1000;
        return {
          acknowledges: this.node.hear(decodeAirFrame(frame), { rssiDbm, distanceM, offset }),
        };
      }
    }
  }

  private step({ acknowledged, measurements, ownSensors }: Command<'step'>): Answer {
    if (this.isAwaitingAck) this.node.endTransmission(acknowledged);
    this.sensors = ownSensors ? [] : measurements;
    const sequence = this.readingsTaken;
    const radio = this.node.beginSlot(this.node.status.slot);
    const addressee = radio?.frame ? addresseeOf(radio.frame) : 0;
    this.isAwaitingAck = addressee !== 0;
    return {
      sensed: this.readingsTaken > sequence ? sequence : undefined,
      action: radio && {
        channelOffset: radio.channelOffset,
        frame: radio.frame && encodeAirFrame(radio.frame),
        addressee,
        txPowerDbm: radio.txPowerDbm ?? 0,
        move: radio.move,
      },
    };
  }
}
