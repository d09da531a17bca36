import { REFUSALS, type Status, type Uplink } from '@motewise/protocol';
import type { NeighborTable } from './neighbor-table.js';
import type { ParentWatch } from './parent-watch.js';

export interface UplinkSources {
  readonly address: number;
  readonly neighbors: NeighborTable;
  readonly watch: ParentWatch;
  readonly neighborsPerReport: () => number;
  readonly status: () => Status;
  readonly hello: () => Uplink<'hello'>;
}

/** What the gateway is yet to be told. A message is made only when it can leave, so none piles up. */
export class PendingUplinks {
  receipt: { request: number; refusal: number } | undefined;
  hasHello = false;
  /** A plan took effect, a broadcast arrived, or the sink has its average to tell. */
  hasChange = false;
  private dutyPpm: number | undefined;
  private hasReport = false;
  private reportedSurvey = 0;

  constructor(private readonly sources: UplinkSources) {}

  /** Reports the neighbors that are news. */
  report(): void {
    this.hasReport = true;
  }

  /** Reports its duty cycle, and its link to its parent. */
  reportSelf(dutyPpm: number, parent: number): void {
    const { neighbors, watch } = this.sources;
    const entry = neighbors.find(parent);
    if (entry) entry.isNews = true;
    watch.isNews ||= watch.link !== undefined;
    [this.dutyPpm, this.hasReport] = [dutyPpm, true];
  }

  /** Reports the whole table, unless that survey's result is already on its way. */
  reportAll(survey: number): void {
    const { neighbors, watch } = this.sources;
    if (survey !== 0 && survey === this.reportedSurvey) return;
    neighbors.markAllAsNews();
    watch.isNews ||= watch.link !== undefined;
    this.hasReport = true;
    this.reportedSurvey = survey || this.reportedSurvey;
  }

  /** The most urgent message, if there is one. */
  next(): Uplink | undefined {
    const { address, status, hello, watch } = this.sources;
    if (this.hasHello) {
      this.hasHello = this.hasChange = false;
      return hello();
    }
    if (this.receipt || this.hasChange) {
      const { request = 0, refusal = REFUSALS.none } = this.receipt ?? {};
      [this.receipt, this.hasChange] = [undefined, false];
      return { kind: 'receipt', address, request, refusal, status: status() };
    }
    return this.hasReport || watch.isNews ? this.reportPart() : undefined;
  }

  private reportPart(): Uplink {
    const { address, neighbors: table, watch, neighborsPerReport } = this.sources;
    const neighbors = table.takeNews(neighborsPerReport());
    const parent = watch.isNews ? watch.link : undefined;
    watch.isNews = false;
    this.hasReport = table.hasNews;
    const finishedSurvey = this.hasReport ? 0 : this.reportedSurvey;
    if (!this.hasReport) this.reportedSurvey = 0;
    const { dutyPpm } = this;
    this.dutyPpm = undefined;
    return { kind: 'report', address, neighbors, finishedSurvey, parent, dutyPpm };
  }
}
