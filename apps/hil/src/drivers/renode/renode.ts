import type { Link } from '@motewise/radio';
import type { Cleanup } from '../../cleanup.js';
import type { BoardSpec } from '../../file/rig-schema.js';
import type { ConsoleBoard, LineListener } from '../board.js';
import { launchRenode, type Ask } from './process.js';

/** For a link whose strength is unknown. All such links are alike, so any overlap is a collision. */
const DEFAULT_RSSI_DBM = -60;
const CHANNELS = 16;

/** A frame that a chip's own radio sent. */
export interface ChipFrame {
  readonly from: string;
  /** When its preamble began, since the rig's start. */
  readonly timeUs: number;
  readonly channel: number;
  /** Without the check sequence. */
  readonly bytes: Uint8Array;
  readonly isIeee802154: boolean;
  readonly heardBy: readonly string[];
  /** Listeners that lost it to another sender. */
  readonly collisions: number;
}

export interface AirConditions {
  /** The same array for as long as the links stay the same. */
  readonly links: readonly Link[];
  /** A bit for each channel on which a board is jammed, the lowest for channel 11. */
  jammedChannels(id: string): number;
}

/** All of a rig's Renode boards, on one virtual clock that moves only in `advance`. */
export class Renode {
  private readonly listeners = new Map<number, LineListener>();
  /** They go with the next advance, since time stands still until then. */
  private commands: string[] = [];
  private links?: readonly Link[];
  private startNs = 0;

  private constructor(
    private readonly ids: readonly string[],
    private readonly ask: Ask,
  ) {}

  static async launch(
    boards: readonly BoardSpec[],
    folder: string,
    cleanup: Cleanup,
  ): Promise<Renode> {
    const early: { renode?: Renode } = {};
    const onLog = (line: string): void => early.renode?.note(line);
    const ask = await launchRenode(boards, { folder, onLog }, cleanup);
    return (early.renode = new Renode(
      boards.map(({ id }) => id),
      ask,
    ));
  }

  board(id: string): ConsoleBoard {
    const at = this.ids.indexOf(id);
    const queue = (command: string): void => void this.commands.push(command);
    const power = (on: boolean): Promise<void> => Promise.resolve(queue(`power ${at} ${+on}`));
    return {
      start: (listener) => Promise.resolve(void this.listeners.set(at, listener)),
      write: (bytes) => queue(`write ${at} ${Buffer.from(bytes).toString('hex')}`),
      reset: () => power(true),
      power,
      stop: () => Promise.resolve(void this.listeners.delete(at)),
    };
  }

  /** Erases and flashes every board, and sets the rig's time to 0. */
  async start(seed: number): Promise<void> {
    this.commands = [];
    const reports = await this.ask([`start ${seed | 0}`]);
    this.startNs = Number(reports.at(-1)?.[1]);
  }

  /** Runs the boards. What they print goes to their listeners; what they send is returned, in order. */
  async advance(durationUs: number, air: AirConditions): Promise<ChipFrame[]> {
    const commands = [...this.commands.splice(0), ...this.describe(air), `run ${durationUs}`];
    const frames: ChipFrame[] = [];
    for (const [kind, at, timeNs, hex, ...rest] of await this.ask(commands)) {
      if (kind === 'now') break;
      const listener = this.listeners.get(Number(at));
      const timeUs = Math.max(0, Math.round((Number(timeNs) - this.startNs) / 1000));
      const bytes = Uint8Array.from(Buffer.from(hex, 'hex'));
      if (kind === 'printed') listener?.onData(bytes, timeUs);
      if (kind === 'aborted') listener?.onExit(`its processor aborted at 0x${hex}`);
      if (kind === 'cut') listener?.onNote(`its radio was stopped within the frame ${hex}`);
      if (kind !== 'frame') continue;
      const [channel, isIeee, heardBy, collisions] = rest;
      frames.push({
        from: this.ids[Number(at)],
        timeUs,
        channel: Number(channel),
        bytes,
        isIeee802154: isIeee === '1',
        heardBy: heardBy.split(',').flatMap((each) => (each ? this.ids[Number(each)] : [])),
        collisions: Number(collisions),
      });
    }
    return frames;
  }

  private describe(air: AirConditions): string[] {
    const jams = this.ids.map((id, at) => `jam ${at} ${air.jammedChannels(id)}`);
    if (air.links === this.links) return jams;
    this.links = air.links;
    const links = air.links.flatMap(({ from, to, pdr, channelPdr, rssiDbm }) => {
      const ends = [from, to].map((id) => this.ids.indexOf(id));
      const ratios = Array.from({ length: CHANNELS }, (_, at) => channelPdr?.[at] ?? pdr);
      const words = ['link', ...ends, rssiDbm ?? DEFAULT_RSSI_DBM, ...ratios];
      return ends.includes(-1) ? [] : words.join(' ');
    });
    return [...jams, 'unlink', ...links];
  }

  /** Renode names the machine in a line of its log only if there are several. */
  private note(line: string): void {
    const at = Number(/\bboard(\d+)[/:]/.exec(line)?.[1] ?? 0);
    const listener = this.listeners.get(at);
    listener?.onNote(`Renode: ${line.replace(/^[\d:.]+ /, '')}`);
  }
}
