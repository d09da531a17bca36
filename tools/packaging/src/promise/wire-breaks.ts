import { blocksOf } from './listing.js';

/** A field, and its wider forms that read the same bytes. */
function widerForms(line: string): string[] {
  const widths = [line, line.replace(/\b([us]?int)32$/, '$164')];
  return [...widths, ...widths.map((each) => each.replace(/: (\S+)$/, ': optional $1'))];
}

/** What a released `wire.txt` has and today's lacks. */
export function wireBreaks(released: string, today: string): string[] {
  const blocks = blocksOf(today);
  return [...blocksOf(released)].flatMap(([name, lines]) => {
    const now = blocks.get(name);
    if (!now) return `${name}: is gone`;
    return lines
      .filter((line) => !line.startsWith('reserved '))
      .filter((line) => !widerForms(line).some((form) => now.includes(form)))
      .map((line) => `${name}: "${line}" is gone or changed`);
  });
}
