import {
  MESHED_UNPLANNED_SAMPLE_SLOTS,
  NEIGHBORS_PER_REPORT_PERIOD,
  NEWS_SLOTS,
  REPORT_SLOTS,
  UNPLANNED_SAMPLE_SLOTS,
} from './constants.js';

/** When a node takes its readings and makes its reports. Each `take` method says yes once a period. */
export class Pacing {
  nextSampleSlot: number | undefined;
  private nextNewsSlot = 0;
  private nextReportSlot: number | undefined;

  /** `stagger`, from 0 to 1, spreads the nodes over time, as clocks that started apart would. */
  constructor(
    private readonly isMeshed: boolean,
    readonly stagger: number,
    public samplePeriodSlots: number,
  ) {}

  setSamplePeriod(slots: number): void {
    if (slots !== this.samplePeriodSlots) this.restartSamples();
    this.samplePeriodSlots = slots;
  }

  restartSamples(): void {
    this.nextSampleSlot = undefined;
  }

  restartReports(): void {
    this.nextReportSlot = undefined;
  }

  /** For a clock that has jumped. */
  restart(): void {
    this.nextSampleSlot = this.nextReportSlot = undefined;
    this.nextNewsSlot = 0;
  }

  /** `phase` is the slot's place in the frame, if the node has a plan. */
  takeSample(slot: number, phase: number | undefined): boolean {
    if (slot < (this.nextSampleSlot ?? 0)) return false;
    const isPlanned = phase !== undefined;
    const unplanned = this.isMeshed ? MESHED_UNPLANNED_SAMPLE_SLOTS : UNPLANNED_SAMPLE_SLOTS;
    const period = this.samplePeriodSlots || (isPlanned ? 1 : unplanned);
    this.nextSampleSlot ??= isPlanned ? slot : slot + Math.floor(this.stagger * period);
    // Cells are laid out for readings that are there when the frame starts.
    if (slot < this.nextSampleSlot || (isPlanned && phase !== 0)) return false;
    this.nextSampleSlot = slot + period;
    return true;
  }

  takeNews(slot: number): boolean {
    if (slot < this.nextNewsSlot) return false;
    this.nextNewsSlot = slot + NEWS_SLOTS;
    return true;
  }

  takeFullReport(slot: number, neighbors: number): boolean {
    this.nextReportSlot ??= slot + REPORT_SLOTS / 2 + Math.floor(REPORT_SLOTS * this.stagger);
    const extraPeriods = this.isMeshed ? Math.floor(neighbors / NEIGHBORS_PER_REPORT_PERIOD) : 0;
    if (slot < this.nextReportSlot + extraPeriods * REPORT_SLOTS) return false;
    this.restartReports();
    return true;
  }
}
