export interface DrawableCell {
  readonly slot: number;
  readonly channelOffset: number;
  readonly from: string;
  readonly to: string;
}

/** The parts of a plan that are drawn. A plan from `@motewise/planner` has them all. */
export interface DrawablePlan {
  readonly sink: string;
  readonly frameSlots: number;
  readonly nodes: readonly { readonly id: string; readonly parent: string | null }[];
  readonly cells: readonly DrawableCell[];
  readonly unreachable?: readonly string[];
}
