import type { MeshWatch, Outcome } from '@motewise/meshtastic';
import type { Context } from '../context.js';
import { RateLimit } from '../mqtt/rate-limit.js';
import type { KnownNode } from '../site/roster.js';
import { MeshRecord, type MeshSettings } from './mesh-record.js';
import { recallPresence } from './profile.js';

const AGING_MS = 10_000;

/** Listens to a Meshtastic mesh for as long as the term lasts. */
export class Listener {
  private watch: MeshWatch | undefined;
  private failure = 'the Meshtastic mesh is not connected yet';
  private readonly record: MeshRecord;
  private readonly rate: RateLimit;
  private readonly running: Promise<void>;

  constructor(
    private readonly context: Context,
    private readonly settings: MeshSettings,
  ) {
    recallPresence(context, settings.silentMs);
    this.record = new MeshRecord(context, settings);
    this.rate = new RateLimit(context.settings.maxMessagesPerSecond);
    this.running = this.run().catch((error: Error) => {
      if (!context.changes.closed) context.log.error((this.failure = error.message));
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
    const { changes, log } = this.context;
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
    const { counts, roster, changes } = this.context;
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
