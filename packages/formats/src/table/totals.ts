import { parseNumber } from './numbers.js';

const SUM = /^(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|totale|totaal|somme|suma)\s*:?$/i;
const MEAN = /^(?:average|avg|mean|mittelwert|moyenne|promedio)\s*:?$/i;

type Cells = readonly string[];

export function isTotalLabel(cell: string): boolean {
  return SUM.test(cell) || MEAN.test(cell);
}

export function startsWithTotalLabel(cells: Cells): boolean {
  return isTotalLabel(cells.find(Boolean) ?? '');
}

function valueOf(cell: string): number {
  return cell === '' ? NaN : Number(parseNumber(cell.replace(/\s*%$/, ''), () => true));
}

/** The sum and the count of the numbers in each column. */
export class ColumnTotals {
  private readonly sums: number[] = [];
  private readonly counts: number[] = [];

  add(cells: Cells): void {
    cells.forEach((cell, at) => {
      const value = valueOf(cell);
      if (Number.isNaN(value)) return;
      this.sums[at] = (this.sums[at] ?? 0) + value;
      this.counts[at] = (this.counts[at] ?? 0) + 1;
    });
  }

  /** Whether a labelled row has no figures, or one that was worked out from its column. */
  explain(cells: Cells): boolean {
    const label = cells.findIndex(Boolean);
    if (cells.every((cell) => Number.isNaN(valueOf(cell)))) return cells[label + 1] === '';
    return cells.some((cell, at) => {
      const [sum, count] = [this.sums[at], this.counts[at]];
      const rounding = 0.51 * 10 ** -(/[.,](\d+)/.exec(cell)?.[1].length ?? 0);
      const figures = SUM.test(cells[label]) ? [sum, count] : [sum / count];
      return figures.some(
        (figure) => Math.abs(valueOf(cell) - figure) <= rounding + 1e-9 * Math.abs(figure),
      );
    });
  }
}
