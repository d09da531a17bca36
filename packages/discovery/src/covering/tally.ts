/** The count that a combination starts with if nobody needs it, so that it is never missed. */
const SPARE = 2;

/** A column in a sector. */
export interface Pointing {
  readonly column: number;
  readonly sector: number;
}

/** For each two columns and each two sectors, counts the rows that show them together. */
export class Tally {
  /** The combinations that no row shows, among some that have been shown again since. */
  private readonly lost: number[] = [];
  private readonly isListed: Uint8Array;
  private readonly counts: Int32Array;
  private readonly side: number;

  constructor(
    private readonly columns: number,
    private readonly sectors: number,
    mustMeet: (column: number, other: number) => boolean,
  ) {
    this.side = columns * sectors;
    this.counts = new Int32Array(this.side ** 2);
    for (let own = 0; own < this.side; own++) {
      const column = Math.floor(own / sectors);
      for (let other = 0; other < columns; other++) {
        if (other === column || mustMeet(column, other)) continue;
        const start = own * this.side + other * sectors;
        this.counts.fill(SPARE, start, start + sectors);
      }
    }
    this.isListed = new Uint8Array(this.side ** 2);
  }

  countRow(row: Uint8Array, change: 1 | -1): void {
    for (let column = 1; column < this.columns; column++)
      this.countCell(row, column, change, column);
  }

  /** How many of the combinations with `column` in `sector` in this row are shown `times` times. */
  shown(row: Uint8Array, column: number, sector: number, times: number): number {
    const { columns, sectors, counts } = this;
    const base = (column * sectors + sector) * this.side;
    let total = 0;
    for (let other = 0; other < columns; other++) {
      total += Number(counts[base + other * sectors + row[other]] === times);
    }
    // A column's count with itself is always 0.
    return times === 0 ? total - 1 : total;
  }

  set(row: Uint8Array, { column, sector }: Pointing): void {
    this.countCell(row, column, -1, this.columns);
    row[column] = sector;
    this.countCell(row, column, 1, this.columns);
  }

  /** Some combination that no row shows. `pick` chooses a number below its argument. */
  missing(pick: (bound: number) => number): [Pointing, Pointing] | undefined {
    const { lost, side, sectors } = this;
    const pointing = (index: number): Pointing => ({
      column: Math.floor(index / sectors),
      sector: index % sectors,
    });
    while (lost.length > 0) {
      const at = pick(lost.length);
      const entry = lost[at];
      if (this.counts[entry] === 0)
        return [pointing(Math.floor(entry / side)), pointing(entry % side)];
      this.isListed[entry] = 0;
      lost[at] = lost[lost.length - 1];
      lost.pop();
    }
    return undefined;
  }

  private countCell(row: Uint8Array, column: number, change: number, end: number): void {
    const { sectors, side, counts, isListed } = this;
    const own = column * sectors + row[column];
    for (let other = 0; other < end; other++) {
      if (other === column) continue;
      const theirs = other * sectors + row[other];
      counts[own * side + theirs] += change;
      counts[theirs * side + own] += change;
      const entry = Math.min(own, theirs) * side + Math.max(own, theirs);
      if (counts[entry] > 0 || isListed[entry]) continue;
      isListed[entry] = 1;
      this.lost.push(entry);
    }
  }
}
