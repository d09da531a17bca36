/** How one program heads the columns of its export. Headings are given as `plainName` leaves them. */
export interface Dialect<Role extends string> {
  /** As in "read as a ThingSpeak export". */
  readonly name: string;
  /** A table is of this dialect if it has all of these. Blanks separate alternatives. */
  readonly headings: readonly string[];
  /** The heading of each role. Blanks separate alternatives, best first. */
  readonly roles: Readonly<Partial<Record<Role, string>>>;
}

export interface ReadingsDialect extends Dialect<'time' | 'sensor' | 'quantity' | 'value'> {
  /** Columns that neither hold readings nor tell sensors apart. */
  readonly ignored?: readonly string[];
  /** Every column of text is a tag, and the tags that differ name the sensor. */
  readonly hasTags?: boolean;
  /** A row is written only when the value changes, so the value holds until the next row. */
  readonly holdsValues?: boolean;
}

/** A heading without case, punctuation, or a unit in brackets. */
export function plainName(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/(?<=\S\s*)[([][^([]*$/, '')
    .replace(/[^\p{L}\d]/gu, '');
}

/** The place of the best of the blank-separated `names`, or -1. */
export function placeOfName(headings: readonly string[], names = ''): number {
  const plain = headings.map(plainName);
  const found = names.split(' ').find((name) => name !== '' && plain.includes(name));
  return found === undefined ? -1 : plain.indexOf(found);
}

export function findDialect<Found extends Dialect<string>>(
  dialects: readonly Found[],
  headings: readonly string[],
): Found | undefined {
  return dialects.find((dialect) =>
    dialect.headings.every((names) => placeOfName(headings, names) >= 0),
  );
}
