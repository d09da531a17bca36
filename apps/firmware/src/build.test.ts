import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@motewise/test-support';
import { afterEach, expect, it, vi } from 'vitest';
import { build } from './conversation.fixture.js';
import { buildFirmware, FIRMWARE_SOURCE } from './index.js';

afterEach(() => vi.unstubAllEnvs());

it('fails on a warning, and names its file and line', async (context) => {
  await build(context, 'microbit');
  const source = scratchFolder();
  for (const part of ['core', 'ports'])
    cpSync(join(FIRMWARE_SOURCE, part), join(source, part), { recursive: true });
  appendFileSync(join(source, 'core/crc32.c'), 'static int unused;\n');
  await expect(buildFirmware({ source })).rejects.toThrow(/crc32\.c:\d+.*unused/);
});

it('says how to get a missing compiler', async () => {
  vi.stubEnv('PATH', scratchFolder());
  await expect(buildFirmware()).rejects.toThrow('arm-none-eabi-gcc: is missing: apt-get install');
});

it('refuses a NANOPB_DIR without nanopb', async (context) => {
  await build(context, 'microbit');
  vi.stubEnv('NANOPB_DIR', scratchFolder());
  await expect(buildFirmware()).rejects.toThrow(/NANOPB_DIR: .* does not hold pb_common.c/);
});
