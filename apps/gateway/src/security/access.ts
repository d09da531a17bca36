import { statSync } from 'node:fs';
import type { Logger } from 'pino';
import { readCredentials, type Role, type StoredCredential } from './credentials.js';
import { keyOf, matchesHash } from './secret.js';

const RELOAD_MS = 1000;

/** The roles whose credentials close each door to strangers. */
const GUARDS = { http: ['read', 'admin'], mqtt: ['node', 'bridge'] } satisfies Record<
  string,
  Role[]
>;
export type Door = keyof typeof GUARDS;

/** The credentials, as their file has them now. */
export class Access {
  private byName = new Map<string, StoredCredential>();
  private byKey = new Map<string, StoredCredential>();
  private bridged: Set<string> | 'any' = new Set();
  private withOwnLogin = new Set<string>();
  /** Removing the last credential, or the file, opens no door while the gateway runs. */
  private readonly guarded = new Set<Door>();
  private readonly listeners: (() => void)[] = [];
  private stamp = '';
  private timer: NodeJS.Timeout | undefined;

  constructor(readonly file: string) {
    this.reload();
  }

  /** Follows the file from now on. One that cannot be read changes nothing. */
  watch(log: Logger): void {
    this.timer = setInterval(() => {
      try {
        this.reload();
      } catch (error) {
        log.error({ cause: (error as Error).message }, 'keeping the former credentials');
      }
    }, RELOAD_MS);
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  isGuarded(door: Door): boolean {
    return this.guarded.has(door);
  }

  named(name: string): StoredCredential | undefined {
    return this.byName.get(name);
  }

  withSecret(secret: string): StoredCredential | undefined {
    const credential = this.byKey.get(keyOf(secret));
    return credential && matchesHash(secret, credential.hash) ? credential : undefined;
  }

  stillHolds(credential: StoredCredential): boolean {
    return JSON.stringify(this.byName.get(credential.name)) === JSON.stringify(credential);
  }

  /** Whether a node may be a sink, and hand over others' readings: only a bridge's may. */
  mayCarry(nodeId: string): boolean {
    return !this.isGuarded('mqtt') || this.bridged === 'any' || this.bridged.has(nodeId);
  }

  /** Whether a credential of the role `node` speaks for it. */
  hasOwnLogin(nodeId: string): boolean {
    return this.withOwnLogin.has(nodeId);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private reload(): void {
    const stamp = this.readStamp();
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    const all = readCredentials(this.file) ?? [];
    this.byName = new Map(all.map((each) => [each.name, each]));
    this.byKey = new Map(all.map((each) => [each.key, each]));
    const bridges = all.filter(({ role }) => role === 'bridge');
    this.bridged = bridges.some(({ nodes }) => !nodes)
      ? 'any'
      : new Set(bridges.flatMap(({ nodes = [] }) => nodes));
    this.withOwnLogin = new Set(
      all.flatMap(({ role, nodes = [] }) => (role === 'node' ? nodes : [])),
    );
    for (const [door, roles] of Object.entries<Role[]>(GUARDS))
      if (all.some(({ role }) => roles.includes(role))) this.guarded.add(door as Door);
    for (const listener of this.listeners) listener();
  }

  private readStamp(): string {
    try {
      const { ino, mtimeMs, size } = statSync(this.file);
      return `${ino}/${mtimeMs}/${size}`;
    } catch (error) {
      return String((error as NodeJS.ErrnoException).code);
    }
  }
}
