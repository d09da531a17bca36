/** What a checker found. */
export interface Verdict {
  readonly valid: boolean;
  /** One sentence for each of the first 100 faults. */
  readonly faults: string[];
}

const MAX_FAULTS = 100;

/** Reads no further than it reports, so a generator of faults stops early on a hopeless answer. */
export function toVerdict(found: Iterable<string>): Verdict {
  const faults: string[] = [];
  for (const fault of found) {
    if (faults.push(fault) === MAX_FAULTS) break;
  }
  return { valid: faults.length === 0, faults };
}
