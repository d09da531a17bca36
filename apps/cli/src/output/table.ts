export type Cell = string | number;

/** Ids and file names come from outside; a control character in one must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Lines up rows in columns. Those listed in `alignRight`, counting from 0, hold figures. */
export function formatTable(
  rows: readonly (readonly Cell[])[],
  alignRight: readonly number[] = [],
): string {
  const texts = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths: number[] = [];
  for (const row of texts) {
    row.forEach((text, at) => (widths[at] = Math.max(widths[at] ?? 0, text.length)));
  }
  const pad = (text: string, at: number): string =>
    alignRight.includes(at) ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  return texts.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

/** The first few of many, as in `a, b, c and 12 more`. */
export function formatList(items: readonly string[], limit = 8): string {
  const shown = items.slice(0, limit).join(', ');
  return items.length > limit ? `${shown} and ${items.length - limit} more` : shown;
}

/** Rounds down, so that 99.96% is never shown as 100.0%. */
export function formatPercent(ratio: number, decimals = 1): string {
  const scale = 10 ** decimals;
  return `${(Math.floor(ratio * 100 * scale + 1e-6) / scale).toFixed(decimals)}%`;
}
