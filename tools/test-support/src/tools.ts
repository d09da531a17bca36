import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { postgresFolders } from './postgres.js';

/** They keep Chromium off the network, and off a graphics card that may not be there. */
export const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** The path of a system tool, if it is installed. */
export function findTool(program: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', ...postgresFolders()];
  return folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
}
