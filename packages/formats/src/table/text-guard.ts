import { isTotalLabel } from './totals.js';

/** A spreadsheet would run these as formulas, or our reader skip them as comments and sums. */
function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return /^\s*[=+\-@#＝＋－＠]/.test(bare) || isTotalLabel(bare);
}

/** Marks a cell as text in the way that spreadsheets do, with a leading apostrophe. */
export function guardText(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguardText(cell: string): string {
  return cell[0] === "'" && needsGuard(cell) ? cell.slice(1) : cell;
}
