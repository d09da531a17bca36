import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { expect, it } from 'vitest';
import { settingsFromEnvironment } from './settings-environment.js';
import { parseSettings } from './settings-file.js';

it('reads a leading ~ in a file as the home folder, and no other ~', () => {
  const text = 'data: ~/orchard\nhttpTls: { cert: ~/site.pem, key: ~old/site.key }';
  expect(parseSettings(text, '/etc/motewise/gateway.yaml')).toEqual({
    data: join(homedir(), 'orchard'),
    httpTls: { cert: join(homedir(), 'site.pem'), key: resolve('/etc/motewise/~old/site.key') },
  });
});

it('does so in the environment, which systemd and Docker do not expand', () => {
  const environment = { MOTEWISE_DATA: '~', MOTEWISE_CREDENTIALS: 'keys.json' };
  expect(settingsFromEnvironment(environment)).toEqual({
    data: homedir(),
    credentials: 'keys.json',
  });
});

it('keeps to a store that an earlier release put in a folder named ~', () => {
  const folder = scratchFolder();
  const data = join(folder, '~', 'orchard');
  mkdirSync(data, { recursive: true });
  expect(parseSettings('data: ~/orchard', join(folder, 'gateway.yaml'))).toEqual({ data });
});
