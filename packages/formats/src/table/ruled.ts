/** Dashes, or the lines that boxes are drawn with, and their joints. */
const RULE = /^(?=.*[-=─━═]{3}|\s*\|[\s:]*-.*\|)[-=+|:\s─-╿]+$/;
const BAR = /[│┃║┆]/g;
/** What psql, MySQL and others print under a result. */
const FOOTER =
  /^\s*(?:\(\d+ \p{L}+(?: \p{L}+)?\)|\d+ rows? in set.*|\[\d+ rows x \d+ columns\])\s*$/u;
const HEAD_LENGTH = 50_000;

const quoted = (cell: string): string => `"${cell.trim().replaceAll('"', '""')}"`;

function cutAtBars(line: string, hasBorder: boolean): string {
  const barred = line.replace(BAR, '|').trim();
  if (!barred.includes('|')) return '';
  const inner = hasBorder ? barred.replace(/^\||\|$/g, '') : barred;
  // Markdown escapes a bar in a cell.
  const cells = inner.split(/(?<!\\)\|/).map((cell) => quoted(cell.replaceAll('\\|', '|')));
  return cells.join('\t');
}

/**
 * Turns a table that was printed for the eye, as Markdown, psql and tabulate do, into quoted cells
 * between tabs. Each line keeps its number. Any other text is returned as it is.
 */
export function withoutRules(text: string): string {
  const head = text.slice(0, HEAD_LENGTH).split('\n', 100);
  const ruleAt = head.findIndex((line) => RULE.test(line));
  if (ruleAt < 0) return text;
  const isBarred = (line = ''): boolean => !RULE.test(line) && /[|│┃║┆]/.test(line);
  const barred =
    head.filter(isBarred).length < 2
      ? undefined
      : head.find(
          (line, at) =>
            isBarred(line) && [head[at - 1], head[at + 1]].some((next = '') => RULE.test(next)),
        );
  // Without bars, each run of dashes under the headings starts a column.
  const starts = [...head[ruleAt].matchAll(/\S+/g)].map(({ index }) => index);
  const isUnderlined = starts.length > 1 && /^[^,;\t]*\p{L}[^,;\t]*$/u.test(head[ruleAt - 1] ?? '');
  const hasBorder = /^\s*[|│┃║]/.test(barred ?? '') && /[|│┃║]\s*$/.test(barred ?? '');
  const cut = (line: string, at: number): string => {
    if (RULE.test(line) || FOOTER.test(line)) return '';
    if (barred !== undefined) return cutAtBars(line, hasBorder);
    if (!isUnderlined || at < ruleAt - 1 || line.trim() === '') return line;
    return starts
      .map((start, column) => quoted(line.slice(column && start, starts[column + 1])))
      .join('\t');
  };
  return text.split('\n').map(cut).join('\n');
}
