import { InputError } from '@motewise/core';
import { parse } from 'yaml';
import { withPathsPlaced } from './settings-paths.js';
import { settingsSchema, type GatewaySettings } from './settings.js';

/** `httpPort` is `MOTEWISE_HTTP_PORT`. */
const variableOf = (setting: string): string =>
  `MOTEWISE_${setting.replace(/[A-Z]/g, '_$&').toUpperCase()}`;

function asYaml(text: string): unknown {
  try {
    return parse(text, { logLevel: 'error' });
  } catch {
    return text;
  }
}

/** The settings that environment variables give. A list or a map is written in JSON or YAML. */
export function settingsFromEnvironment(
  environment: Readonly<Record<string, string | undefined>>,
): GatewaySettings {
  const given: Record<string, unknown> = {};
  for (const [setting, schema] of Object.entries(settingsSchema.shape)) {
    const text = environment[variableOf(setting)];
    if (text === undefined || text === '') continue;
    given[setting] = schema.safeParse(text).success ? text : asYaml(text);
    const [issue] = schema.safeParse(given[setting]).error?.issues ?? [];
    if (issue)
      throw new InputError([...issue.path, issue.message].join(': '), {
        item: variableOf(setting),
      });
  }
  return withPathsPlaced(given);
}
