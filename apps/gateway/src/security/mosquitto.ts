import { InputError } from '@motewise/core';
import { resolveSettings, type GatewaySettings } from '../settings/settings.js';
import { credentialsFile, readCredentials } from './credentials.js';
import { discoveryPrefixOf, topicRights } from './topic-rights.js';

/** The texts of Mosquitto's `acl_file` and `password_file`, which give it the embedded broker's rules. */
export function mosquittoFiles(settings: GatewaySettings): { acl: string; passwords: string } {
  const resolved = resolveSettings(settings);
  const file = credentialsFile(settings);
  const credentials = readCredentials(file) ?? [];
  if (!credentials.some(({ role }) => role === 'gateway'))
    throw new InputError(
      'has no credential for the gateway itself: add one with the role gateway',
      { file },
    );
  const sections = credentials.map((credential) => {
    const { read, write } = topicRights(resolved.site, credential, discoveryPrefixOf(resolved));
    const lines = [
      ...[...read].map((topic) => `topic read ${topic}`),
      ...[...write].map((topic) => `topic write ${topic}`),
    ];
    return `user ${credential.name}\n${lines.join('\n')}\n`;
  });
  return {
    acl: sections.join('\n'),
    passwords: credentials.map(({ name, hash }) => `${name}:${hash}\n`).join(''),
  };
}
