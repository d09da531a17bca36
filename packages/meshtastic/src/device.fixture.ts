import { closeSync, rmSync, symlinkSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { onTestFinished } from 'vitest';
import { loadPty } from '../../../apps/hil/src/drivers/pty.js';
import { FrameReader } from './frames.js';
import { framed, fromRadio } from './packets.fixture.js';

const WANT_CONFIG_TAG = 0x18;

/** A stand-in for a node, on a real pty that `path` leads to. `asked` has the tag of each request. */
export function plugDevice(path, node, { ignores = 0 } = {}) {
  const { master, slave, pty } = loadPty().open(80, 24);
  const line = new ReadStream(master);
  const asked = [];
  const send = (body) =>
    line.write(Buffer.concat([Buffer.from('DEBUG | radio\r\n'), framed(body)]));
  const frames = new FrameReader(([tag]) => {
    if (asked.push(tag) > ignores && tag === WANT_CONFIG_TAG) send(fromRadio.self(node));
    return true;
  });
  line.on('data', (bytes) => frames.push(bytes)).on('error', () => undefined);
  symlinkSync(pty, path);
  async function unplug() {
    if (line.destroyed) return;
    rmSync(path, { force: true });
    await new Promise((resolve) => line.destroy().once('close', resolve));
    closeSync(slave);
  }
  onTestFinished(unplug);
  return { asked, send, unplug };
}
