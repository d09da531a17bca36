import { InputError } from '@motewise/core';
import type { Logger } from 'pino';
import { isLoopback } from '../runtime/listen.js';
import type { Settings } from '../settings/settings.js';
import type { Access } from './access.js';

/** Refuses to listen beyond loopback without credentials, and warns where they would cross in the clear. */
export function requireGuards(settings: Settings, access: Access, log: Logger): void {
  const doors = [
    { door: 'http', role: 'admin', listens: true },
    { door: 'mqtt', role: 'bridge', listens: settings.broker === undefined },
  ] as const;
  for (const { door, role, listens } of doors) {
    const host = settings[`${door}Host`];
    if (!listens || isLoopback(host)) continue;
    if (!access.isGuarded(door)) {
      throw new InputError(
        `${host} is not loopback, so it needs credentials in ${access.file}: add one with \`motewise access add NAME --role ${role}\``,
        { item: `${door}Host` },
      );
    }
    if (!settings[`${door}Tls`])
      log.warn(`without ${door}Tls, secrets cross the network in the clear`);
  }
}
