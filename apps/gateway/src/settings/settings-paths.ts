import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const PATH_KEYS = ['data', 'credentials', 'httpTls', 'mqttTls', 'brokerTls'];
const HOME = /^~(?=$|[\\/])/;

/** Reads a leading `~` in each path as the home folder, as a shell would. Other paths start from `folder`, if one is given. */
export function withPathsPlaced(
  given: Record<string, unknown>,
  folder?: string,
): Record<string, unknown> {
  function place(value: unknown): unknown {
    if (typeof value !== 'string')
      return Object.fromEntries(
        Object.entries(value as object).map(([key, each]) => [key, place(each)]),
      );
    // The first release took `~` for a folder's name. What it stored there must still be found.
    if (HOME.test(value) && !existsSync(resolve(folder ?? '', value)))
      return join(homedir(), value.slice(1));
    return folder === undefined ? value : resolve(folder, value);
  }
  return Object.fromEntries(
    Object.entries(given).map(([key, value]) => [
      key,
      PATH_KEYS.includes(key) ? place(value) : value,
    ]),
  );
}
