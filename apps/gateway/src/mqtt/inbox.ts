import {
  decodeUplink,
  MAX_UPLINK_BYTES,
  siteTopics,
  type SiteTopics,
  type Uplink,
} from '@motewise/protocol';
import type { Clock } from '../runtime/clock.js';
import type { Access } from '../security/access.js';
import type { Settings } from '../settings/settings.js';
import type { DropReason, MessageCounts } from '../site/message-counts.js';
import type { NodeReports } from '../site/node-reports.js';
import { isOnline, type KnownNode, type Roster } from '../site/roster.js';
import type { RecordEvent } from '../store/event-table.js';
import type { Store } from '../store/store.js';
import { Acknowledger, type AcknowledgerParts } from './acknowledger.js';
import { RateLimit } from './rate-limit.js';
import type { Requests } from './requests.js';

export type InboxParts = AcknowledgerParts & {
  readonly settings: Pick<
    Settings,
    'site' | 'broker' | 'maxMessagesPerSecond' | 'maxNodes' | 'surveyRounds'
  >;
  readonly store: Pick<Store, 'facts' | 'links' | 'nodes' | 'plans'>;
  readonly roster: Roster;
  readonly reports: NodeReports;
  readonly counts: MessageCounts;
  readonly access: Pick<Access, 'mayCarry' | 'hasOwnLogin'>;
  readonly requests: Pick<Requests, 'answer' | 'giveUp' | 'repeatNow'>;
  readonly record: RecordEvent;
  readonly clock: Clock;
};

/** A report of this many beacons replaces what is stored, however large that sample was. */
const TRUSTED_SAMPLE = 64;

export interface InboxListener {
  readonly onHello: (node: KnownNode) => void;
  /** A node has begun to move, so its links are out of date. */
  readonly onMoving: () => void;
}

/** Takes in what the nodes publish. Whatever is wrong with a message, it is only counted. */
export class Inbox {
  private readonly topics: SiteTopics;
  private readonly acknowledger: Acknowledger;
  private readonly rate: RateLimit;

  constructor(
    private readonly parts: InboxParts,
    private readonly listener: InboxListener,
  ) {
    this.topics = siteTopics(parts.settings.site);
    this.acknowledger = new Acknowledger(parts);
    this.rate = new RateLimit(parts.settings.maxMessagesPerSecond);
  }

  receive(topic: string, payload: Uint8Array, retained: boolean): void {
    const { counts, changes } = this.parts;
    counts.messages++;
    try {
      const fault = retained ? 'retained' : this.route(topic, payload);
      if (fault) counts.drop(fault, { topic });
    } catch (error) {
      counts.drop('malformed', { topic, cause: (error as Error).message });
    }
    changes.notify();
  }

  close(): void {
    this.rate.close();
  }

  private route(topic: string, payload: Uint8Array): DropReason | undefined {
    const { roster, send, settings } = this.parts;
    const source = this.topics.parseUp(topic);
    if (source === undefined) return 'topic';
    if (payload.length > MAX_UPLINK_BYTES) return 'oversized';
    const node = roster.byId(source.nodeId);
    // Strangers share one allowance, since they can make up any number of names.
    if (!this.rate.allows(node)) return 'rate';
    const message = decodeUplink(payload);
    if (message.kind !== source.kind) return 'topic';
    if (message.kind === 'hello')
      return message.id === source.nodeId ? this.greet(message) : 'topic';

    // Under one address, a second node's readings would pass for repeats of the first's, and be lost.
    if (node !== roster.byAddress(message.address)) return 'conflict';
    if (node) return this.take(node, message);
    if (message.kind === 'goodbye') return undefined;
    // Readings are not lost by this: their publisher sends them again after its hello.
    if (roster.size < settings.maxNodes)
      send(source.nodeId, { kind: 'identify', address: 0, request: 0 });
    return 'unknownNode';
  }

  private take(
    node: KnownNode,
    message: Exclude<Uplink, { kind: 'hello' }>,
  ): DropReason | undefined {
    const { requests } = this.parts;
    if (message.kind === 'readings') {
      const hasOthers = message.readings.some(({ origin }) => origin !== node.address);
      if (hasOthers && !this.mayCarry(node.id)) return 'forbidden';
      this.parts.reports.advanceTo(message.readings.at(-1)?.slot ?? 0);
      if (!this.acknowledger.take(node, message.readings)) return 'overloaded';
      return message.brokenValues ? 'brokenValue' : undefined;
    }
    if (message.kind === 'goodbye') {
      this.dismiss(node, message.connection);
    } else if (message.kind === 'report') {
      this.storeReport(node, message);
    } else {
      if (message.status.moving && !node.status?.moving) this.listener.onMoving();
      node.status = message.status;
      if (node.sink) this.readClock(node);
      requests.answer(node, message);
    }
    return undefined;
  }

  private greet(hello: Uplink<'hello'>): DropReason | undefined {
    const { roster, requests, store, record } = this.parts;
    // PostgreSQL can keep no such text.
    if ((hello.id + hello.firmware).includes('\0')) return 'malformed';
    if (hello.sink && !this.mayCarry(hello.id)) return 'forbidden';
    const known = roster.byId(hello.id);
    const before = known && { ...known };
    const node = roster.admit(hello);
    if (typeof node === 'string') return node;
    store.nodes.save(node);
    store.facts.setRemoved(node.address, false);
    if (node.sink) this.readClock(node);
    if (before && before.boot !== node.boot) this.parts.reports.forget(node.address);
    if (!before) record({ kind: 'node.joined', node: node.id, message: 'joined the site' });
    else if (before.boot !== node.boot)
      record({ kind: 'node.restarted', node: node.id, message: 'restarted' });
    else if (before.status && !isOnline(before))
      record({ kind: 'node.online', node: node.id, message: 'is online again' });
    requests.repeatNow(node);
    this.listener.onHello(node);
    return undefined;
  }

  /** An external broker does not say who published, so there it may have been the node's own login. */
  private mayCarry(id: string): boolean {
    const { access, settings } = this.parts;
    return access.mayCarry(id) && (settings.broker === undefined || !access.hasOwnLogin(id));
  }

  private readClock(sink: KnownNode): void {
    const { reports, store } = this.parts;
    const { id } = sink;
    if (sink.status && (store.plans.active?.plan.sink ?? id) === id)
      reports.slot = sink.status.slot;
  }

  private dismiss(node: KnownNode, connection: number): void {
    const { roster, record } = this.parts;
    const wasOnline = isOnline(node);
    roster.disconnect(node, connection);
    if (node.meshed && !isOnline(node)) this.parts.requests.giveUp(node);
    if (!wasOnline || isOnline(node)) return;
    node.isGivenUp = true;
    record({ kind: 'node.offline', node: node.id, message: 'went offline' });
  }

  private storeReport(
    node: KnownNode,
    { neighbors, finishedSurvey, parent, dutyPpm }: Uplink<'report'>,
  ): void {
    const { store, roster, settings, counts, clock } = this.parts;
    const known = neighbors.filter(
      ({ address }) => address !== node.address && roster.byAddress(address),
    );
    store.links.save(
      node.address,
      known,
      clock.dateMs(),
      Math.min(TRUSTED_SAMPLE, settings.surveyRounds),
    );
    this.parts.reports.noteReport(node.address, known, parent);
    if (dutyPpm !== undefined)
      this.parts.reports.duties.set(node.address, {
        dutyCycle: dutyPpm / 1e6,
        atMs: clock.dateMs(),
      });
    counts.reports++;
    if (finishedSurvey !== 0) node.finishedSurvey = finishedSurvey;
  }
}
