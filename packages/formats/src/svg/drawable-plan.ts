export interface DrawableCell {
  readonly slot: number;
  readonly channelOffset: number;
  readonly from: string;
  readonly to: string;
  /** In a plan of format 2, the cell fills `count` slots in a row in every `periodSlots`. */
  readonly count?: number;
  readonly periodSlots?: number;
}

/** The parts of a plan that are drawn. A plan from `@motewise/planner` has them all. */
export interface DrawablePlan {
  readonly sink: string;
  readonly frameSlots: number;
  readonly nodes: readonly {
    readonly id: string;
    readonly parent: string | null;
    readonly dutyCycle?: number;
    readonly lifetimeYears?: number | null;
  }[];
  readonly cells: readonly DrawableCell[];
  readonly controlCells?: readonly (Omit<DrawableCell, 'from' | 'to'> & {
    readonly kind: string;
    readonly from: string | null;
  })[];
  readonly unreachable?: readonly string[];
}
