import { decodeUplink, MAX_UPLINK_BYTES, type SiteTopics, type Uplink } from '@motewise/protocol';
import type { Context } from '../context.js';
import { requestSurvey } from '../control/survey.js';
import type { KnownNode } from '../roster.js';
import type { DropReason } from '../tally.js';

/** A report of this many beacons replaces what is stored, however large that sample was. */
const TRUSTED_SAMPLE = 64;

/** Takes in what the nodes publish. Whatever is wrong with a message, it is only counted. */
export class Inbox {
  constructor(
    private readonly context: Context,
    private readonly topics: SiteTopics,
    private readonly onHello: (node: KnownNode) => void,
  ) {}

  receive(topic: string, payload: Uint8Array, retained: boolean): void {
    const { tally, changes } = this.context;
    tally.messages++;
    try {
      const fault = retained ? 'retained' : this.route(topic, payload);
      if (fault) tally.drop(fault, { topic });
    } catch (error) {
      tally.drop('malformed', { topic, cause: (error as Error).message });
    }
    changes.notify();
  }

  private route(topic: string, payload: Uint8Array): DropReason | undefined {
    const { roster, requests, send } = this.context;
    const source = this.topics.parseUp(topic);
    if (source === undefined) return 'topic';
    if (payload.length > MAX_UPLINK_BYTES) return 'oversized';
    const message = decodeUplink(payload);
    if (message.kind !== source.kind) return 'topic';
    if (message.kind === 'hello')
      return message.id === source.nodeId ? this.greet(message) : 'topic';

    const node = roster.byAddress(message.address);
    // Under one address, a second node's readings would pass for repeats of the first's, and be lost.
    if (node !== roster.byId(source.nodeId)) return 'conflict';
    if (message.kind === 'goodbye') {
      if (node) roster.disconnect(node, message.connection);
    } else if (node === undefined) {
      // Readings are not lost by this: their publisher sends them again after its hello.
      if (roster.size < this.context.settings.maxNodes)
        send(source.nodeId, { kind: 'identify', address: 0, request: 0 });
      return 'unknownNode';
    } else if (message.kind === 'readings') {
      this.storeReadings(node, message);
    } else if (message.kind === 'report') {
      this.storeReport(node, message);
    } else {
      if (message.status.moving && !node.status?.moving) requestSurvey(this.context);
      node.status = message.status;
      requests.answer(node, message);
    }
    return undefined;
  }

  private greet(hello: Uplink<'hello'>): DropReason | undefined {
    const { roster, requests, store } = this.context;
    const node = roster.admit(hello);
    if (typeof node === 'string') return node;
    this.commit(() => store.nodes.save(node));
    requests.repeatNow(node);
    this.onHello(node);
    return undefined;
  }

  private storeReadings({ id, address }: KnownNode, { readings }: Uplink<'readings'>): void {
    const { store, tally, send } = this.context;
    this.commit(
      () => store.readings.add(readings, Date.now()),
      (added) => {
        tally.storedReadings += added;
        tally.duplicateReadings += readings.length - added;
        send(id, { kind: 'ack', address, request: 0, readings });
      },
    );
  }

  private storeReport(node: KnownNode, { neighbors, finishedSurvey }: Uplink<'report'>): void {
    const { store, roster, settings, tally } = this.context;
    const known = neighbors.filter(
      ({ address }) => address !== node.address && roster.byAddress(address),
    );
    const trustedSample = Math.min(TRUSTED_SAMPLE, settings.surveyRounds);
    this.commit(
      () => store.links.save(node.address, known, Date.now(), trustedSample),
      () => {
        tally.reports++;
        if (finishedSurvey !== 0) node.finishedSurvey = finishedSurvey;
      },
    );
  }

  private commit<Result>(work: () => Result, afterCommit?: (result: Result) => void): void {
    const { store, tally, changes } = this.context;
    store
      .write(work)
      .then(afterCommit)
      .catch((error: Error) => tally.drop('storeFault', { cause: error.message }))
      .finally(() => changes.notify());
  }
}
