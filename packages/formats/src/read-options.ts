/** What settles a file that could be read in more than one way. Every reader takes these. */
export interface ReadTextOptions {
  /** Told of whatever was assumed or skipped. Each message starts with the file's name. */
  readonly onWarning?: (message: string) => void;
  /** Of files without a byte-order mark, as in `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** The name of the one sheet to read from a workbook. */
  readonly sheet?: string;
  /** The decimal mark of tables. The other mark then groups digits. */
  readonly decimal?: 'point' | 'comma';
  /** Which comes first in a date such as 01/02/2024. */
  readonly dateOrder?: 'day' | 'month';
  /** The signal-to-noise ratio at which half of the packets arrive. Default 4. */
  readonly snrFloorDb?: number;
}
