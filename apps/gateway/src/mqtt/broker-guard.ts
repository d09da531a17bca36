import { randomBytes, timingSafeEqual } from 'node:crypto';
import { TLSSocket } from 'node:tls';
import { decodeUplink } from '@motewise/protocol';
import type { Aedes, Client } from 'aedes';
import type { Access } from '../security/access.js';
import type { Role, StoredCredential } from '../security/credentials.js';
import { covers, topicRights, type TopicRights } from '../security/topic-rights.js';

const NOT_AUTHORIZED = 5;
/** A bridge subscribes once for each node. */
const SPARE_SUBSCRIPTIONS = 100;
/** Where a forbidden message goes. Wildcards do not match it, and no right covers it. */
const NOWHERE = '$forbidden';

export interface GuardOptions {
  readonly access: Access;
  readonly site: string;
  readonly maxNodes: number;
  /** Home Assistant's, if it uses this broker. */
  readonly discoveryPrefix?: string;
  /** Called for each refused login, message and subscription. */
  readonly onForbidden: (what: string) => void;
}

interface Session {
  readonly credential: StoredCredential;
  readonly rights: TopicRights;
  readonly subscribed: Set<string>;
}

function identify(
  access: Access,
  { conn }: Client,
  name?: string,
  secret?: Buffer,
): StoredCredential | undefined {
  if (conn instanceof TLSSocket && conn.authorized)
    return access.named(String(conn.getPeerCertificate().subject.CN));
  const credential = secret && access.withSecret(secret.toString());
  return credential?.name === name ? credential : undefined;
}

/** Whether it is a sink's hello, or holds the readings of others. What is malformed is left to the inbox. */
function speaksForOthers(payload: Buffer | string): boolean {
  try {
    const message = decodeUplink(typeof payload === 'string' ? Buffer.from(payload) : payload);
    if (message.kind === 'hello') return message.sink;
    return (
      message.kind === 'readings' &&
      message.readings.some(({ origin }) => origin !== message.address)
    );
  } catch {
    return false;
  }
}

/** Keeps each client to its own topics. Returns the password with which the gateway itself may use all. */
export function guardBroker(
  broker: Aedes,
  { access, site, maxNodes, discoveryPrefix, onForbidden }: GuardOptions,
): string {
  const ownPassword = Buffer.from(randomBytes(24).toString('hex'));
  const sessions = new WeakMap<Client, Session | 'own' | 'anonymous'>();
  const connected = new Set<Client>();

  function mostSubscriptions(role: Role | undefined): number {
    if (role === 'bridge') return SPARE_SUBSCRIPTIONS + maxNodes;
    const mayDiscover = discoveryPrefix !== undefined && (role === 'read' || role === 'admin');
    // Home Assistant subscribes twice for each kind of entity that it knows, and twice for each node.
    return mayDiscover ? 2 * (SPARE_SUBSCRIPTIONS + maxNodes) : SPARE_SUBSCRIPTIONS;
  }

  /** The inbox sees only the node's id, and would take its own login for the bridge that also covers it. */
  function passesForBridge(
    { role, nodes = [] }: StoredCredential,
    payload: Buffer | string,
  ): boolean {
    return role === 'node' && access.mayCarry(nodes[0]) && speaksForOthers(payload);
  }

  broker.preConnect = (_, packet, done) => {
    // A session that outlasts its connection would be a queue without a limit.
    packet.clean = true;
    done(null, true);
  };
  broker.authenticate = (client, name, secret, done) => {
    const isOwn = secret?.length === ownPassword.length && timingSafeEqual(secret, ownPassword);
    const credential = isOwn ? undefined : identify(access, client, name, secret);
    if (!isOwn && !credential && access.isGuarded('mqtt')) {
      // The name stays out of the log: people put the secret in its place by mistake.
      onForbidden('a login with a wrong name or secret');
      return done(
        Object.assign(new Error('not authorized'), {
          returnCode: NOT_AUTHORIZED,
        }),
        false,
      );
    }
    const session = credential && {
      credential,
      rights: topicRights(site, credential, discoveryPrefix),
      subscribed: new Set<string>(),
    };
    sessions.set(client, session ?? (isOwn ? 'own' : 'anonymous'));
    // A second client with the same id ends the first, so each login gets ids of its own.
    client.id = `${isOwn ? '*' : (credential?.name ?? '')}/${client.id}`;
    connected.add(client);
    client.conn.once('close', () => connected.delete(client));
    done(null, true);
  };
  broker.authorizePublish = (client, packet, done) => {
    const session = client ? sessions.get(client) : undefined;
    if (typeof session === 'string') return done(null);
    packet.retain = false;
    if (
      !session ||
      !covers(session.rights.write, packet.topic) ||
      passesForBridge(session.credential, packet.payload)
    ) {
      onForbidden(`${session?.credential.name} may not publish on ${packet.topic}`);
      // As Mosquitto does, it drops the message and keeps the connection, which other nodes may share.
      packet.topic = NOWHERE;
    }
    done(null);
  };
  broker.authorizeSubscribe = (client, subscription, done) => {
    const session = sessions.get(client);
    if (typeof session === 'string') return done(null, subscription);
    const most = mostSubscriptions(session?.credential.role);
    if (
      session &&
      session.subscribed.size < most &&
      covers(session.rights.read, subscription.topic)
    ) {
      session.subscribed.add(subscription.topic);
      return done(null, subscription);
    }
    onForbidden(`${session?.credential.name} may not subscribe to ${subscription.topic}`);
    done(null, null);
  };
  broker.on('unsubscribe', (topics, client) => {
    const session = sessions.get(client);
    if (typeof session === 'object') for (const topic of topics) session.subscribed.delete(topic);
  });
  access.onChange(() => {
    for (const client of connected) {
      const session = sessions.get(client);
      const isValid =
        typeof session === 'object'
          ? access.stillHolds(session.credential)
          : session === 'own' || !access.isGuarded('mqtt');
      if (!isValid) client.conn.destroy();
    }
  });
  return ownPassword.toString();
}
