import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InputError, quote } from '@motewise/core';
import type { Role } from '@motewise/gateway';
import { Option, type Command } from 'commander';
import { SETTINGS_OPTIONS, settingsOf, type SettingsFlags } from './gateway-settings.js';
import { JSON_OPTION } from '../command/options.js';
import { printNotice, printResult } from '../output/output.js';
import { formatList } from '../output/table.js';
import { addVerb } from '../command/verb.js';

const USES: Record<Role, string> = {
  read: 'send it as "Authorization: Bearer SECRET", or type it into the dashboard',
  admin: 'send it as "Authorization: Bearer SECRET", or type it into the dashboard',
  node: 'it is the MQTT password',
  bridge: 'it is the MQTT password',
  gateway: "it is the gateway's own password at an external broker",
};

interface AddFlags extends SettingsFlags {
  readonly role: Role;
  readonly node?: string[];
  readonly anyNode?: boolean;
}

async function add(name: string, flags: AddFlags): Promise<void> {
  const { role, node: nodes, anyNode = false } = flags;
  if (role === 'bridge' ? anyNode === (nodes !== undefined) : anyNode)
    throw new InputError(
      'a bridge, and only a bridge, needs either --node for each of its nodes or --any-node',
    );
  const { addCredential } = await import('@motewise/gateway');
  const secret = addCredential(await settingsOf(flags), { name, role, nodes });
  printNotice(`the secret of ${quote(name)} is shown only this once; ${USES[role]}`);
  process.stdout.write(`${secret}\n`);
}

async function list(flags: SettingsFlags & { json?: boolean }): Promise<void> {
  const { listCredentials } = await import('@motewise/gateway');
  const credentials = listCredentials(await settingsOf(flags));
  const lines = credentials.map(({ name, role, nodes }) => {
    const scope = nodes ? formatList(nodes) : role === 'bridge' ? 'any node' : '';
    return `${name.padEnd(24)} ${role.padEnd(8)} ${scope}`.trimEnd();
  });
  await printResult(flags, {
    json: { credentials },
    text: () => lines.join('\n') || 'There are no credentials.',
  });
}

async function remove(name: string, flags: SettingsFlags): Promise<void> {
  const { removeCredential } = await import('@motewise/gateway');
  removeCredential(await settingsOf(flags), name);
}

async function writeMosquitto(folder: string, flags: SettingsFlags): Promise<void> {
  const { mosquittoFiles } = await import('@motewise/gateway');
  const { acl, passwords } = mosquittoFiles(await settingsOf(flags));
  const [aclFile, passwordFile] = ['motewise.acl', 'motewise.passwords'].map((name) =>
    join(resolve(folder), name),
  );
  try {
    await mkdir(folder, { recursive: true });
    await Promise.all([writeFile(aclFile, acl), writeFile(passwordFile, passwords)]);
  } catch (error) {
    throw new InputError(`cannot be written (${(error as NodeJS.ErrnoException).code})`, {
      file: folder,
    });
  }
  printNotice("add these lines to Mosquitto's configuration, and send it SIGHUP after each change");
  process.stdout.write(
    `allow_anonymous false\npassword_file ${passwordFile}\nacl_file ${aclFile}\n`,
  );
}

export function addAccess(program: Command): void {
  const access = addVerb(program, {
    usage: 'access',
    description: 'manage who may use a gateway: API tokens, and logins for nodes and bridges',
    options: [],
    example: 'access add grafana --role read --data ./site',
  });
  addVerb(access, {
    usage: 'add <name>',
    description: 'make a credential and print its secret',
    options: [
      new Option('--role <role>', 'what it may do')
        .choices(Object.keys(USES))
        .makeOptionMandatory(),
      new Option('--node <id...>', "the nodes that it speaks for (a node's default: its name)"),
      new Option('--any-node', 'a bridge that may speak for every node'),
      ...SETTINGS_OPTIONS,
    ],
    example: 'access add shed --role bridge --node sink n1 n2 --data ./site',
  }).action(add);
  addVerb(access, {
    usage: 'list',
    description: 'list the credentials, without their secrets',
    options: [...SETTINGS_OPTIONS, JSON_OPTION],
    example: 'access list --data ./site',
  }).action(list);
  addVerb(access, {
    usage: 'remove <name>',
    description: 'withdraw a credential, and end its connections',
    options: SETTINGS_OPTIONS,
    example: 'access remove shed --data ./site',
  }).action(remove);
  addVerb(access, {
    usage: 'mosquitto <folder>',
    description: 'write the matching ACL and password file for Mosquitto',
    options: [
      ...SETTINGS_OPTIONS,
      new Option('--site <name>', 'the site in the MQTT topics (default: default)'),
    ],
    example: 'access mosquitto /etc/mosquitto --config motewise.yaml',
  }).action(writeMosquitto);
}
