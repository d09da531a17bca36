import { connectBroker, type BrokerConnection } from '@motewise/uplink';
import type { Logger } from 'pino';
import { profileOf } from '../meshtastic/profile.js';
import type { BrokerLogin } from '../mqtt/site-broker.js';
import type { Changes } from '../runtime/changes.js';
import type { Settings } from '../settings/settings.js';
import { isOnline, type KnownNode, type Roster } from '../site/roster.js';
import type { Store } from '../store/store.js';
import { Discovery, fieldOf } from './discovery.js';
import { LatestValues } from './latest-values.js';

export interface AnnouncerParts {
  readonly settings: Pick<Settings, 'site'>;
  readonly store: Store;
  readonly roster: Roster;
  readonly changes: Changes;
  readonly brokerLogin: BrokerLogin;
  readonly log: Logger;
}

/** It works this long and then rests, so that no load and no size of site keeps the gateway from its nodes. */
const PACE = { workMs: 20, restMs: 200 };

type Options = NonNullable<Settings['homeAssistant']>;

/** What the broker was last told of a node. */
interface Told {
  readonly look: string;
  readonly device: string;
  readonly readingId: number;
  readonly isOnline?: boolean;
}

const GONE = 'gone';

/** Keeps retained messages in step with the site. It queues nodes, not messages, so a backlog cannot grow. */
class Announcer {
  private readonly discovery: Discovery;
  private readonly latest: LatestValues;
  private readonly broker: BrokerConnection;
  private readonly told = new Map<number, Told>();
  /** Addresses, the longest waiting first. */
  private readonly due = new Set<number>();
  private isRenewalDue = false;
  private lastError: string | undefined;

  constructor(
    private readonly parts: AnnouncerParts,
    { prefix, broker }: Options,
  ) {
    const { settings, store, log, brokerLogin } = parts;
    const { birthTopic, gatewayTopic } = (this.discovery = new Discovery(settings.site, prefix));
    this.latest = new LatestValues(store);
    this.broker = connectBroker({
      ...(broker === undefined ? brokerLogin : { url: broker }),
      subscriptions: [birthTopic, gatewayTopic],
      retain: true,
      will: () => ({ topic: gatewayTopic, payload: Buffer.from('offline') }),
      onConnect: () => {
        log.info('announcing to Home Assistant');
        // A broker that has restarted may have lost what it retained.
        [this.isRenewalDue, this.lastError] = [true, undefined];
      },
      onMessage: (topic, payload, retained) => {
        if (retained || parts.changes.closed) return;
        const word = Buffer.from(payload).toString();
        if (topic === birthTopic && word === 'online') this.isRenewalDue = true;
        // The will of a former connection, or of a former leader, can come late.
        if (topic === gatewayTopic && word === 'offline') this.say(gatewayTopic, 'online');
      },
      onError: (error) => this.warn(error),
    });
  }

  async run(): Promise<void> {
    const { changes } = this.parts;
    while (!changes.closed) {
      if (this.broker.connected) await this.step().catch((error: Error) => this.warn(error));
      await changes.pause(PACE.restMs).catch(() => undefined);
    }
    this.say(this.discovery.gatewayTopic, 'offline');
    await this.broker.close();
  }

  private async step(): Promise<void> {
    const { roster, store, changes } = this.parts;
    if (this.isRenewalDue) {
      this.isRenewalDue = !this.say(this.discovery.gatewayTopic, 'online');
      this.told.clear();
    }
    const fresh = await this.latest.advance();
    for (const node of roster.all())
      if (fresh === 'any' || this.told.get(node.address)?.look !== this.lookOf(node))
        this.due.add(node.address);
    if (fresh !== 'any') for (const address of fresh) this.due.add(address);
    for (const address of store.facts.removed())
      if (this.told.get(address)?.look !== GONE) this.due.add(address);
    const endMs = performance.now() + PACE.workMs;
    for (const address of this.due) {
      if (changes.closed || !(await this.tell(address))) return;
      this.due.delete(address);
      if (performance.now() > endMs) return;
    }
  }

  /** Changes with all that is told of a node but its readings. */
  private lookOf(node: KnownNode): string {
    return `${isOnline(node)}/${node.firmware}/${profileOf(this.parts.store, node.id)?.name}`;
  }

  /** False if the broker did not take it. */
  private async tell(address: number): Promise<boolean> {
    const { roster, store } = this.parts;
    const node = roster.byAddress(address);
    if (!node) return this.clear(address);
    const { values, id: readingId, receivedMs } = await this.latest.of(address);
    const { id, firmware } = node;
    const quantities = [...values.keys()].sort((one, other) => one - other);
    const device = { id, name: profileOf(store, id)?.name, firmware, quantities };
    const now = {
      look: this.lookOf(node),
      device: JSON.stringify(device),
      readingId,
      isOnline: isOnline(node),
    };
    const [before, topics] = [this.told.get(address), this.discovery.topicsOf(id)];
    const messages: [string, string][] = [];
    // The values go first, so that no sensor is announced before its field is there.
    if (values.size > 0 && readingId !== before?.readingId) {
      const fields = quantities.map((quantity) => [fieldOf(quantity), values.get(quantity)]);
      const receivedAt = new Date(receivedMs).toISOString();
      messages.push([
        topics.readings,
        JSON.stringify({ ...Object.fromEntries(fields), receivedAt }),
      ]);
    }
    if (now.isOnline !== before?.isOnline)
      messages.push([topics.availability, now.isOnline ? 'online' : 'offline']);
    if (values.size > 0 && now.device !== before?.device)
      messages.push([topics.config, JSON.stringify(this.discovery.configOf(device))]);
    if (!messages.every(([topic, text]) => this.say(topic, text))) return false;
    this.told.set(address, now);
    return true;
  }

  /** An empty retained message deletes. */
  private clear(address: number): boolean {
    const id = this.parts.roster.idOf(address);
    if (id === undefined || this.told.get(address)?.look === GONE) return true;
    if (!Object.values(this.discovery.topicsOf(id)).every((topic) => this.say(topic, '')))
      return false;
    this.told.set(address, { look: GONE, device: '', readingId: 0 });
    return true;
  }

  private say(topic: string, text: string): boolean {
    return this.broker.publish(topic, Buffer.from(text));
  }

  private warn({ message: cause }: Error): void {
    const { changes, log } = this.parts;
    if (cause !== this.lastError && !changes.closed)
      log.warn({ cause }, 'cannot announce to Home Assistant');
    this.lastError = cause;
  }
}

/** Call `close` once `changes` has closed. */
export function startHomeAssistant(
  parts: AnnouncerParts,
  options: Options,
): { close: () => Promise<void> } {
  const running = new Announcer(parts, options).run();
  return { close: () => running };
}
