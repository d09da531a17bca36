import type { GatewaySettings } from '@motewise/gateway';
import { Option } from 'commander';
import { readOptions } from '../input/read-options.js';

export interface SettingsFlags {
  readonly config?: string;
  readonly data?: string;
  readonly site?: string;
}

export const CONFIG_OPTION = new Option(
  '--config <file>',
  'settings in YAML or JSON; the environment overrides them, and flags override both',
);

/** For the verbs that work on a gateway's files. */
export const SETTINGS_OPTIONS = [
  CONFIG_OPTION,
  new Option('--data <folder>', "the gateway's folder (default: motewise-data)"),
];

/** `flags` holds the settings that were given as flags, and no others. */
export async function loadSettings(
  config: string | undefined,
  flags: GatewaySettings,
): Promise<GatewaySettings> {
  const { parseSettings, settingsFromEnvironment } = await import('@motewise/gateway');
  const given = Object.fromEntries(
    Object.entries(flags).filter(([, value]) => value !== undefined),
  );
  const overrides = { ...settingsFromEnvironment(process.env), ...given };
  if (config === undefined) return overrides;
  const { readText } = await import('@motewise/formats');
  return { ...parseSettings(await readText(config, readOptions()), config), ...overrides };
}

export const settingsOf = ({ config, data, site }: SettingsFlags): Promise<GatewaySettings> =>
  loadSettings(config, { data, site });
