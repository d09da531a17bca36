import type { MeshWatch, Outcome } from '@motewise/meshtastic';
import type { Logger } from 'pino';
import { RateLimit } from '../mqtt/rate-limit.js';
import type { Changes } from '../runtime/changes.js';
import type { Settings } from '../settings/settings.js';
import type { KnownNode } from '../site/roster.js';
import { MeshRecord, type MeshSettings, type RecordParts } from './mesh-record.js';
import { recallPresence } from './profile.js';

export type ListenerParts = RecordParts & {
  readonly settings: Pick<Settings, 'maxMessagesPerSecond'>;
  readonly changes: Changes;
  readonly log: Logger;
};

const AGING_MS = 10_000;

/** Listens to a Meshtastic mesh for as long as the term lasts. */
export class Listener {
  private watch: MeshWatch | undefined;
  private failure = 'the Meshtastic mesh is not connected yet';
  private readonly record: MeshRecord;
  private readonly rate: RateLimit;
  private readonly running: Promise<void>;

  constructor(
    private readonly parts: ListenerParts,
    private readonly settings: MeshSettings,
  ) {
    recallPresence(parts, settings.silentMs);
    this.record = new MeshRecord(parts, settings);
    this.rate = new RateLimit(parts.settings.maxMessagesPerSecond);
    this.running = this.run().catch((error: Error) => {
      if (!parts.changes.closed) parts.log.error((this.failure = error.message));
    });
  }

  /** What is wrong with the broker or the port. */
  get problem(): string | undefined {
    return this.watch?.problems.join('; ') || undefined;
  }

  /** Why nothing at all can be heard. */
  get fault(): string | undefined {
    return this.watch?.isListening ? undefined : (this.problem ?? this.failure);
  }

  forget(node: KnownNode): void {
    this.record.forget(node);
  }

  /** Call once `changes` has closed. */
  async close(): Promise<void> {
    this.record.flush();
    await this.running;
    await this.watch?.close();
    this.rate.close();
  }

  private async run(): Promise<void> {
    const { changes, log } = this.parts;
    // Other gateways need not load a serial port's native code.
    const { nodeId, watchMesh } = await import('@motewise/meshtastic');
    if (changes.closed) return;
    this.watch = watchMesh({
      ...this.settings,
      onOutcome: (outcome) => changes.closed || this.receive(outcome, nodeId),
      onChange: () => {
        if (this.problem) log.warn({ cause: this.problem }, 'cannot listen to Meshtastic');
        else log.info('listening to Meshtastic');
        changes.notify();
      },
    });
    for (;;) {
      this.record.age();
      await changes.pause(Math.min(AGING_MS, this.settings.silentMs / 10));
    }
  }

  private receive({ observations, fault }: Outcome, idOf: (node: number) => string): void {
    const { counts, roster, changes } = this.parts;
    const [first] = observations;
    counts.messages++;
    // Strangers share one allowance, since they can make up any number of names.
    const sender = first?.kind === 'heard' ? roster.byAddress(first.node) : undefined;
    if (fault) counts.drop(fault.reason, { cause: fault.cause });
    else if (!this.rate.allows(sender)) counts.drop('rate');
    else this.record.take(observations, idOf);
    changes.notify();
  }
}
