import type { Random } from '@motewise/core';
import { dbmToMilliwatts } from '@motewise/radio';
import type { Air } from './instance.js';
import { oldestLane, type Lane, type Radio } from './relays.js';
import { CONTENTION, DIFS_US, RATES, SIFS_US } from './wifi.js';

/** A packet that a station has taken from its queue. */
export interface Packet {
  readonly radio: Radio;
  readonly lane: Lane;
  readonly bornSlot: number;
  failures: number;
}

/** One node's interface on one channel. */
interface Station {
  readonly node: number;
  readonly radios: Radio[];
  packet?: Packet;
  /** The backoff slots still to wait, and since when the medium has been idle. */
  backoff: number;
  idleFromUs?: number;
  /** The network allocation vector: it has heard that the medium is taken until then. */
  reservedUntilUs: number;
  isEngaged: boolean;
}

/** An exchange under way: its frame `step` is on the air until `nextUs`, or starts then. */
interface Exchange {
  readonly ends: readonly [sender: Station, receiver: Station];
  readonly packet: Packet;
  step: number;
  nextUs: number;
  isOnAir: boolean;
  isIntact: boolean;
}

export interface Outcomes {
  readonly delivered: Packet[];
  readonly dropped: Packet[];
  failedExchanges: number;
}

/** A station defers to what it could decode at the lowest rate, in units of the noise. */
const SENSED = dbmToMilliwatts(RATES[0].thresholdDb);

const speakerOf = ({ ends, step }: Exchange): Station => ends[step % 2];
const listenerOf = ({ ends, step }: Exchange): Station => ends[1 - (step % 2)];

/** One channel under 802.11's distributed coordination: carrier sense, backoff, RTS and CTS, and retries. */
export class Contention {
  private readonly stations = new Map<number, Station>();
  private exchanges: Exchange[] = [];
  private nowUs = 0;

  constructor(
    private readonly snr: Air['snr'],
    radios: readonly Radio[],
    private readonly random: Random,
  ) {
    for (const radio of radios) {
      this.stationAt(radio.from).radios.push(radio);
      this.stationAt(radio.to);
    }
  }

  /** The packets that have left their queues, and are not yet delivered or dropped. */
  held(): Packet[] {
    return [...this.stations.values()].flatMap(({ packet }) => packet ?? []);
  }

  runUntil(untilUs: number, outcomes: Outcomes): void {
    for (;;) {
      let nextUs = Math.min(...this.exchanges.map((exchange) => exchange.nextUs));
      for (const station of this.stations.values()) nextUs = Math.min(nextUs, this.sense(station));
      this.nowUs = Math.min(nextUs, untilUs);
      if (nextUs > untilUs) return;
      this.exchanges = this.exchanges.filter(
        (exchange) => exchange.nextUs > nextUs || this.advance(exchange, outcomes),
      );
      // Stations whose backoffs end together cannot hear each other in time.
      for (const station of this.stations.values()) this.startIfDue(station);
      for (const exchange of this.exchanges)
        if (exchange.isOnAir) exchange.isIntact &&= this.isHeard(exchange);
    }
  }

  private stationAt(node: number): Station {
    const station = this.stations.get(node) ?? {
      node,
      radios: [],
      backoff: 0,
      reservedUntilUs: 0,
      isEngaged: false,
    };
    this.stations.set(node, station);
    return station;
  }

  private powerAt(node: number, except?: Exchange): number {
    let power = 0;
    for (const exchange of this.exchanges) {
      if (!exchange.isOnAir || exchange === except) continue;
      const speaker = speakerOf(exchange).node;
      power += speaker === node ? Infinity : this.snr(speaker, node);
    }
    return power;
  }

  private isHeard(exchange: Exchange): boolean {
    const { node } = listenerOf(exchange);
    const sinr = this.snr(speakerOf(exchange).node, node) / (1 + this.powerAt(node, exchange));
    return (
      sinr >= dbmToMilliwatts(exchange.packet.radio.exchange[exchange.step].thresholdDb - 1e-6)
    );
  }

  private drawBackoff(station: Station, failures: number): void {
    const window = Math.min(CONTENTION.maxWindow, CONTENTION.minWindow * 2 ** failures);
    station.backoff = this.random.int(window);
  }

  /** Takes a packet if the station has none, and counts its backoff down. Returns when it next acts. */
  private sense(station: Station): number {
    const ready = station.packet ? undefined : oldestLane(station.radios);
    if (ready) {
      ready.lane.sent++;
      station.packet = { ...ready, bornSlot: ready.lane.sender.queue.shift() ?? 0, failures: 0 };
      this.drawBackoff(station, 0);
    }
    if (!station.packet) return Infinity;
    const isReserved = station.reservedUntilUs > this.nowUs;
    if (!isReserved && !station.isEngaged && this.powerAt(station.node) < SENSED) {
      station.idleFromUs ??= this.nowUs;
      return station.idleFromUs + DIFS_US + station.backoff * CONTENTION.slotUs;
    }
    const countedUs = this.nowUs - (station.idleFromUs ?? Infinity) - DIFS_US;
    if (countedUs > 0) station.backoff -= Math.floor(countedUs / CONTENTION.slotUs);
    station.idleFromUs = undefined;
    return isReserved ? station.reservedUntilUs : Infinity;
  }

  private startIfDue(station: Station): void {
    const { packet, idleFromUs = Infinity, backoff } = station;
    if (
      !packet ||
      station.isEngaged ||
      idleFromUs + DIFS_US + backoff * CONTENTION.slotUs > this.nowUs
    )
      return;
    const [{ startUs, endUs }] = packet.radio.exchange;
    [station.isEngaged, station.idleFromUs] = [true, undefined];
    const ends = [station, this.stationAt(packet.radio.to)] as const;
    const nextUs = this.nowUs + endUs - startUs;
    this.exchanges.push({ ends, packet, step: 0, nextUs, isOnAir: true, isIntact: true });
  }

  /** Starts or ends a frame. False once the exchange is over. */
  private advance(exchange: Exchange, outcomes: Outcomes): boolean {
    const { ends, packet, step } = exchange;
    const frames = packet.radio.exchange;
    exchange.isOnAir = !exchange.isOnAir;
    if (exchange.isOnAir) {
      exchange.nextUs += frames[step].endUs - frames[step].startUs;
      return true;
    }
    const isRefused = step === 0 && (ends[1].isEngaged || ends[1].reservedUntilUs > this.nowUs);
    if (!exchange.isIntact || isRefused || step === 3) {
      this.finish(exchange, exchange.isIntact && !isRefused, outcomes);
      return false;
    }
    ends[1].isEngaged = true;
    const untilUs = this.nowUs + frames[3].endUs - frames[step].endUs;
    for (const other of step < 2 ? this.stations.values() : []) {
      if (ends.includes(other)) continue;
      const sinr = this.snr(speakerOf(exchange).node, other.node) / (1 + this.powerAt(other.node));
      if (sinr >= SENSED) other.reservedUntilUs = Math.max(other.reservedUntilUs, untilUs);
    }
    exchange.step++;
    exchange.nextUs += SIFS_US;
    return true;
  }

  private finish({ ends, packet, step }: Exchange, isDelivered: boolean, outcomes: Outcomes): void {
    const [sender, receiver] = ends;
    sender.isEngaged = false;
    if (step > 0) receiver.isEngaged = false;
    if (!isDelivered) outcomes.failedExchanges++;
    if (!isDelivered && ++packet.failures < CONTENTION.tries)
      return this.drawBackoff(sender, packet.failures);
    outcomes[isDelivered ? 'delivered' : 'dropped'].push(packet);
    sender.packet = undefined;
  }
}
