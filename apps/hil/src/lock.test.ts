import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { examineRig, openBench } from './index.js';
import { PAIR, rigFolder } from './rig.fixture.js';

it('names the holder of a rig, and frees the rig when that is killed', async () => {
  const folder = rigFolder(PAIR);
  const script = `await (await import('@motewise/hil')).openBench(process.argv[1]); console.log('held')`;
  const holder = spawn(process.execPath, ['--input-type=module', '--eval', script, folder]);
  onTestFinished(() => void holder.kill('SIGKILL'));
  await once(holder.stdout, 'data');
  await expect(openBench(folder)).rejects.toThrow(`is in use by process ${holder.pid} of`);
  expect(await examineRig(folder)).toContainEqual(
    expect.objectContaining({ subject: 'lock', ok: false }),
  );

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  await (await openBench(folder)).close();
  expect((await examineRig(folder)).filter(({ ok }) => !ok)).toEqual([]);
});
