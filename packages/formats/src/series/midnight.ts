const DAY_S = 86_400;

/** Times of day in the order of a file, each with its sensor. */
export type Stamps = readonly { readonly sensor: string; readonly seconds: number }[];

/** Gives a day to times of day that have no date. One is shared by all files. */
export class DayCounter {
  /** The time of day at which the first log began, once one has passed midnight. */
  private start?: number;
  /** The first and the last time of day in the log before. */
  private before?: { began: number; ended: number };

  /** Returns a function from each row's sensor and time of day to seconds since the first midnight. */
  forLog(stamps: Stamps, onMidnight: () => void): (sensor: string, seconds: number) => number {
    const switches = stamps.filter(
      ({ sensor }, at) => at > 0 && sensor !== stamps[at - 1].sensor,
    ).length;
    const isGrouped = switches < new Set(stamps.map(({ sensor }) => sensor)).size;
    const steps = stamps
      .slice(1)
      .flatMap(({ sensor, seconds }, at) =>
        isGrouped && sensor !== stamps[at].sensor ? [] : seconds - stamps[at].seconds,
      );
    const signs = steps.filter((step) => Math.abs(step) < DAY_S / 2).map(Math.sign);
    // The newest row may come first.
    const direction = signs.reduce((sum, sign) => sum + sign, 0) < 0 ? -1 : 1;
    let last: { sensor: string; seconds: number; time: number } | undefined;
    let began = 0;
    const { before } = this;
    return (sensor, seconds) => {
      let time = seconds;
      if (!last || (isGrouped && sensor !== last.sensor)) {
        began = seconds;
        // A logger may start a new file at midnight.
        if (
          !last &&
          before &&
          before.ended - seconds > DAY_S - 3600 &&
          before.began - seconds > DAY_S / 2
        )
          this.start ??= before.began;
        if (this.start !== undefined && direction * (this.start - seconds) > DAY_S / 2)
          time += direction * DAY_S;
      } else {
        const step = direction * (seconds - last.seconds);
        // Rows of different sensors may be a little out of order, also around midnight.
        const days = step < -DAY_S / 2 ? 1 : step > DAY_S - 600 ? -1 : 0;
        time = last.time + seconds - last.seconds + direction * days * DAY_S;
        if (days > 0) {
          this.start ??= began;
          onMidnight();
        }
      }
      last = { sensor, seconds, time };
      this.before = { began, ended: seconds };
      return time;
    };
  }
}
