import { chownSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, quote } from '@motewise/core';
import { z } from 'zod';
import { resolveSettings, type GatewaySettings } from '../settings/settings.js';
import { lockFile, writeWhole } from '../runtime/whole-file.js';
import { createSecret, HASH_FORMAT } from './secret.js';

const FORMAT_VERSION = 1;
const MAX_FILE_BYTES = 64 * 1024 * 1024;

export const ROLES = ['read', 'admin', 'node', 'bridge', 'gateway'] as const;
export type Role = (typeof ROLES)[number];

/** Who may connect, and as what. */
export interface Credential {
  /** The MQTT user name, or the common name of a client certificate. */
  readonly name: string;
  readonly role: Role;
  /** The ids that a node or a bridge speaks for. A bridge without them speaks for any. */
  readonly nodes?: readonly string[];
}

export interface StoredCredential extends Credential {
  readonly key: string;
  readonly hash: string;
}

const credentialSchema = z
  .object({
    name: z.string().regex(/^[\w.@-]{1,64}$/, 'must be 1 to 64 letters, digits or any of . _ @ -'),
    role: z.enum(ROLES),
    nodes: z.array(z.string().min(1).max(256)).min(1).optional(),
    key: z.string(),
    hash: z.string().regex(HASH_FORMAT, 'is not a hash'),
  })
  .refine(
    ({ role, nodes }) => role !== 'node' || nodes?.length === 1,
    'a node speaks for one id; a bridge for several',
  )
  .refine(
    ({ role, nodes }) => !nodes || role === 'node' || role === 'bridge',
    'only a node or a bridge speaks for nodes',
  );

const fileSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION, `this Motewise reads version ${FORMAT_VERSION} only`),
  credentials: z.array(credentialSchema),
});

function check<Value>(schema: z.ZodType<Value>, value: unknown, file?: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(message, { file, item: z.core.toDotPath(path) || 'credential' });
}

export function credentialsFile(settings: GatewaySettings): string {
  const { credentials, data } = resolveSettings(settings);
  return credentials ?? join(data, 'credentials.json');
}

/** Undefined if there is no such file. */
export function readCredentials(file: string): StoredCredential[] | undefined {
  let content: unknown;
  try {
    if (statSync(file).size > MAX_FILE_BYTES) throw new Error(`has over ${MAX_FILE_BYTES} bytes`);
    content = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new InputError(error instanceof SyntaxError ? 'is not JSON' : (error as Error).message, {
      file,
    });
  }
  return check(fileSchema, content, file).credentials;
}

function edit(file: string, change: (all: StoredCredential[]) => StoredCredential[]): void {
  let unlock: (() => void) | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    unlock = lockFile(`${file}.lock`, 10_000);
    if (!unlock) throw new Error('another program is changing it');
    const content = {
      formatVersion: FORMAT_VERSION,
      credentials: change(readCredentials(file) ?? []),
    };
    writeWhole(file, (draft) => {
      writeFileSync(draft, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600 });
      // Under sudo, the gateway's own user must still be able to read it.
      const { uid, gid } = statSync(dirname(file));
      if (process.getuid?.() === 0) chownSync(draft, uid, gid);
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError((error as Error).message, { file });
  } finally {
    unlock?.();
  }
}

/** Returns the secret. Only its hash is kept. A running gateway follows within two seconds. */
export function addCredential(settings: GatewaySettings, credential: Credential): string {
  const { secret, key, hash } = createSecret();
  const nodes = credential.nodes ?? (credential.role === 'node' ? [credential.name] : undefined);
  const added = check(credentialSchema, { ...credential, nodes, key, hash });
  const file = credentialsFile(settings);
  edit(file, (all) => {
    if (all.some(({ name }) => name === added.name))
      throw new InputError(`has ${quote(added.name)} already; remove it first`, { file });
    return [...all, added];
  });
  return secret;
}

/** A running gateway also ends the connections that use it. */
export function removeCredential(settings: GatewaySettings, name: string): void {
  const file = credentialsFile(settings);
  edit(file, (all) => {
    if (!all.some((each) => each.name === name))
      throw new InputError(`has no ${quote(name)}`, { file });
    return all.filter((each) => each.name !== name);
  });
}

export function listCredentials(settings: GatewaySettings): Credential[] {
  return (readCredentials(credentialsFile(settings)) ?? []).map(({ name, role, nodes }) => ({
    name,
    role,
    nodes,
  }));
}
