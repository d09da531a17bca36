/** Where in the input a fault lies. Every part is optional, as not all input comes from a file. */
export interface InputPlace {
  readonly file?: string;
  /** Counts from 1. */
  readonly line?: number;
  /** The node, link or option at fault, as in `node "7"`. */
  readonly item?: string;
}

/** The one error that every Motewise package throws for bad input: `file:line: item: reason`. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: InputPlace = {},
  ) {
    super([describeSource(place), place.item, reason].filter(Boolean).join(': '));
  }
}

function describeSource({ file, line }: InputPlace): string | undefined {
  if (line === undefined) return file;
  return file === undefined ? `line ${line}` : `${file}:${line}`;
}

const MAX_QUOTED_LENGTH = 80;

/** Quotes a user's text for a message: shortened, and with control characters made visible. */
export function quote(text: string): string {
  const shown = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
  return JSON.stringify(shown).replace(
    /[\u007f-\u009f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
}
