/** What settles a file that could be read in more than one way. Every reader takes these. */
export interface ReadTextOptions {
  /** Told of whatever was assumed or skipped. Each message starts with the file's name. */
  readonly onWarning?: (message: string) => void;
  /** Told how a file was understood: which column is what, in which unit, and what was left out. */
  readonly onRead?: (message: string) => void;
  /**
   * The heading of the column for each role, as in `{ id: 'Tower', x_ft: 'East' }`. An empty heading
   * leaves the role out. In a file without a header, columns go by their number, from 1.
   */
  readonly columns?: Readonly<Record<string, string>>;
  /** Of files without a byte-order mark, as in `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** The name of the one sheet to read from a workbook. */
  readonly sheet?: string;
  /** The decimal mark of tables. The other mark then groups digits. */
  readonly decimal?: 'point' | 'comma';
  /** Which comes first in a date such as 01/02/2024. */
  readonly dateOrder?: 'day' | 'month';
  /** Of times that give no zone, or an ambiguous one such as IST, as in `+05:30`. By default they are UTC. */
  readonly utcOffset?: string;
  /** Each row of a link table is one direction, even if no pair is listed both ways. */
  readonly directed?: boolean;
  /** The signal-to-noise ratio at which half of the packets arrive. Default 4. */
  readonly snrFloorDb?: number;
}
