import { existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '@motewise/core';
import { Option, type Command } from 'commander';
import { configText, unitText } from './init-files.js';
import { addVerb } from '../command/verb.js';

const shellWord = (text: string): string =>
  /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

async function init(folder = '.', { site }: { site: string }): Promise<void> {
  const { addCredential, parseSettings } = await import('@motewise/gateway');
  const [config, unit] = ['motewise.yaml', 'motewise.service'].map((name) => join(folder, name));
  const taken = [config, unit].find((file) => existsSync(file));
  if (taken !== undefined)
    throw new InputError('exists already, and was left as it is', { file: taken });
  if (/\p{Cc}/u.test(resolve(folder)))
    throw new InputError('has a control character in its name', { file: folder });
  const settings = parseSettings(configText(site), config);
  const token = addCredential(settings, { name: 'admin', role: 'admin' });
  const command = [
    process.execPath,
    realpathSync(process.argv[1]),
    'gateway',
    '--config',
    resolve(config),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(config, configText(site));
  writeFileSync(unit, unitText(resolve(folder), userInfo().username, command));
  process.stdout.write(`Wrote ${config} and ${unit}.

The admin token for the dashboard and the API, shown only this once:
  ${token}

Run it:        motewise gateway --config ${shellWord(config)}
As a service:  sudo systemctl enable --now ${shellWord(resolve(unit))}
`);
}

export function addInit(program: Command): void {
  addVerb(program, {
    usage: 'init [folder]',
    description: "set up a gateway's folder: settings, an admin token and a systemd unit",
    options: [new Option('--site <name>', 'the site in the MQTT topics').default('default')],
    example: 'init ./greenhouse --site greenhouse',
  }).action(init);
}
