import type { ReadingId } from '@motewise/protocol';

/** Past this many for one node, the oldest is given up. */
const MAX_GAPS = 64;
/** The wait doubles each time. */
const MAX_TRIES = 5;

/** Readings of one node in a row that were taken and have not come. */
export interface Gap {
  readonly first: number;
  readonly end: number;
  readonly tries: number;
  /** When it was found, or last asked for. */
  readonly sinceSlot: number;
}

interface Origin {
  readonly boot: number;
  /** The sequence after the last that is known to have been taken. */
  next: number;
  gaps: Gap[];
}

/** Finds the readings that are missing, by the sequence numbers of those that are stored. It does no I/O. */
export class Gaps {
  /** The origins that have any. */
  readonly open = new Set<number>();
  private readonly origins = new Map<number, Origin>();

  /** `isFromStart` if it will see every reading that was ever stored. `onLost` gets those that it gives up. */
  constructor(
    private readonly isFromStart: boolean,
    private readonly onLost: (origin: number, count: number) => void,
  ) {}

  /** Call for the readings of each node's current boot. */
  noteStored({ origin, boot, sequence }: ReadingId, slot: number): void {
    this.noteTaken(origin, boot, sequence, slot);
    const known = this.origins.get(origin) as Origin;
    if (sequence === known.next) return void known.next++;
    const split = (gap: Gap): Gap[] =>
      sequence < gap.first || sequence >= gap.end
        ? [gap]
        : [
            { ...gap, end: sequence },
            { ...gap, first: sequence + 1 },
          ];
    this.keep(
      origin,
      known.gaps.flatMap(split).filter(({ first, end }) => first < end),
    );
  }

  /** The node has taken this many readings since it started. */
  noteTaken(origin: number, boot: number, count: number, slot: number): void {
    let known = this.origins.get(origin);
    if (known?.boot !== boot) {
      // What a node kept is gone with its restart.
      if (known) this.giveUp(origin, known.gaps);
      this.origins.set(
        origin,
        (known = { boot, next: known || this.isFromStart ? 0 : count, gaps: [] }),
      );
      this.open.delete(origin);
    }
    if (count <= known.next) return;
    this.keep(origin, [
      ...known.gaps,
      { first: known.next, end: count, tries: 0, sinceSlot: slot },
    ]);
    known.next = count;
  }

  /** The oldest gap that has waited for `waitSlots`, or twice as long for each try. It counts as asked for. */
  takeDue(origin: number, slot: number, waitSlots: number): (Gap & { boot: number }) | undefined {
    const { boot, gaps } = this.origins.get(origin) as Origin;
    const due = gaps.find(({ sinceSlot, tries }) => slot - sinceSlot >= waitSlots * 2 ** tries);
    if (!due) return undefined;
    const again = due.tries < MAX_TRIES ? [{ ...due, tries: due.tries + 1, sinceSlot: slot }] : [];
    this.keep(
      origin,
      gaps.flatMap((gap) => (gap === due ? again : gap)),
    );
    if (again.length > 0) return { ...due, boot };
    this.giveUp(origin, [due]);
    return undefined;
  }

  private keep(origin: number, gaps: Gap[]): void {
    this.giveUp(origin, gaps.splice(0, gaps.length - MAX_GAPS));
    (this.origins.get(origin) as Origin).gaps = gaps;
    if (gaps.length > 0) this.open.add(origin);
    else this.open.delete(origin);
  }

  private giveUp(origin: number, gaps: readonly Gap[]): void {
    if (gaps.length > 0)
      this.onLost(
        origin,
        gaps.reduce((sum, { first, end }) => sum + end - first, 0),
      );
  }
}
