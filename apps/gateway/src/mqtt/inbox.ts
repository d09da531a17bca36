import {
  decodeUplink,
  MAX_UPLINK_BYTES,
  siteTopics,
  type SiteTopics,
  type Uplink,
} from '@motewise/protocol';
import type { Context } from '../context.js';
import { requestSurvey } from '../control/survey/survey.js';
import { isOnline, type KnownNode } from '../site/roster.js';
import type { DropReason } from '../site/message-counts.js';
import { Acknowledger } from './acknowledger.js';
import { RateLimit } from './rate-limit.js';

/** A report of this many beacons replaces what is stored, however large that sample was. */
const TRUSTED_SAMPLE = 64;

/** Takes in what the nodes publish. Whatever is wrong with a message, it is only counted. */
export class Inbox {
  private readonly topics: SiteTopics;
  private readonly acknowledger: Acknowledger;
  private readonly rate: RateLimit;

  constructor(
    private readonly context: Context,
    private readonly onHello: (node: KnownNode) => void,
  ) {
    this.topics = siteTopics(context.settings.site);
    this.acknowledger = new Acknowledger(context);
    this.rate = new RateLimit(context.settings.maxMessagesPerSecond);
  }

  receive(topic: string, payload: Uint8Array, retained: boolean): void {
    const { counts, changes } = this.context;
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
    const { roster, send, settings } = this.context;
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
    const { access, requests } = this.context;
    if (message.kind === 'readings') {
      const hasOthers = message.readings.some(({ origin }) => origin !== node.address);
      if (hasOthers && !access.mayCarry(node.id)) return 'forbidden';
      this.context.reports.advanceTo(message.readings.at(-1)?.slot ?? 0);
      return this.acknowledger.take(node, message.readings) ? undefined : 'overloaded';
    }
    if (message.kind === 'goodbye') {
      this.dismiss(node, message.connection);
    } else if (message.kind === 'report') {
      this.storeReport(node, message);
    } else {
      if (message.status.moving && !node.status?.moving) requestSurvey(this.context);
      node.status = message.status;
      if (node.sink) this.readClock(node);
      requests.answer(node, message);
    }
    return undefined;
  }

  private greet(hello: Uplink<'hello'>): DropReason | undefined {
    const { roster, requests, store, access, record } = this.context;
    // PostgreSQL can keep no such text.
    if ((hello.id + hello.firmware).includes('\0')) return 'malformed';
    if (hello.sink && !access.mayCarry(hello.id)) return 'forbidden';
    const known = roster.byId(hello.id);
    const before = known && { ...known };
    const node = roster.admit(hello);
    if (typeof node === 'string') return node;
    store.nodes.save(node);
    store.facts.setRemoved(node.address, false);
    if (node.sink) this.readClock(node);
    if (before && before.boot !== node.boot) this.context.reports.forget(node.address);
    if (!before) record({ kind: 'node.joined', node: node.id, message: 'joined the site' });
    else if (before.boot !== node.boot)
      record({ kind: 'node.restarted', node: node.id, message: 'restarted' });
    else if (before.status && !isOnline(before))
      record({ kind: 'node.online', node: node.id, message: 'is online again' });
    requests.repeatNow(node);
    this.onHello(node);
    return undefined;
  }

  private readClock(sink: KnownNode): void {
    const { reports, store } = this.context;
    const { id } = sink;
    if (sink.status && (store.plans.active?.plan.sink ?? id) === id)
      reports.slot = sink.status.slot;
  }

  private dismiss(node: KnownNode, connection: number): void {
    const { roster, record } = this.context;
    const wasOnline = isOnline(node);
    roster.disconnect(node, connection);
    if (node.meshed && !isOnline(node)) this.context.requests.giveUp(node);
    if (wasOnline && !isOnline(node))
      record({ kind: 'node.offline', node: node.id, message: 'went offline' });
  }

  private storeReport(
    node: KnownNode,
    { neighbors, finishedSurvey, parent }: Uplink<'report'>,
  ): void {
    const { store, roster, settings, counts } = this.context;
    const known = neighbors.filter(
      ({ address }) => address !== node.address && roster.byAddress(address),
    );
    store.links.save(
      node.address,
      known,
      Date.now(),
      Math.min(TRUSTED_SAMPLE, settings.surveyRounds),
    );
    this.context.reports.noteReport(node.address, known, parent);
    counts.reports++;
    if (finishedSurvey !== 0) node.finishedSurvey = finishedSurvey;
  }
}
