import { PARCEL_LIMITS, type UpParcel } from '@motewise/protocol';

/** A change of route lets later fragments overtake earlier ones, but not by more messages than this. */
const WINDOW_MESSAGES = 32;

interface Pieces {
  readonly byOffset: Map<number, UpParcel>;
  isDone: boolean;
}

/** Joins the fragments of one boot of one node into messages, in any order and each once. */
export class Assembly {
  private readonly messages = new Map<number, Pieces>();
  private newest: number | undefined;

  /** Whether a later message has been heard of. */
  isOvertaken({ number }: UpParcel): boolean {
    const age = this.ageOf(number);
    return age > 0 && age < WINDOW_MESSAGES;
  }

  /** Returns the message that the fragment completes. */
  add(fragment: UpParcel): Uint8Array | undefined {
    if (!this.isOvertaken(fragment)) this.newest = fragment.number;
    for (const number of this.messages.keys())
      if (this.ageOf(number) >= WINDOW_MESSAGES) this.messages.delete(number);
    const pieces = this.messages.get(fragment.number) ?? { byOffset: new Map(), isDone: false };
    this.messages.set(fragment.number, pieces);
    if (pieces.isDone) return undefined;
    pieces.byOffset.set(fragment.offset, fragment);
    const message = join(pieces.byOffset);
    if (message || pieces.byOffset.size >= PARCEL_LIMITS.upPieces) {
      pieces.isDone = true;
      pieces.byOffset.clear();
    }
    return message;
  }

  private ageOf(number: number): number {
    return ((this.newest ?? number) - number + PARCEL_LIMITS.numbers) % PARCEL_LIMITS.numbers;
  }
}

function join(byOffset: ReadonlyMap<number, UpParcel>): Uint8Array | undefined {
  const payloads: Uint8Array[] = [];
  for (let offset = 0; ;) {
    const piece = byOffset.get(offset);
    if (piece === undefined) return undefined;
    payloads.push(piece.payload);
    if (piece.last) return Buffer.concat(payloads);
    if (piece.payload.length === 0) return undefined;
    offset += piece.payload.length;
  }
}
