import type { PlanFile } from '../plan.js';

/** Rule 10: a report's bound is no longer than the frame, and it says `optimal` just where they meet. */
export function* reportFaults({ frameSlots, report }: PlanFile): Iterable<string> {
  if (!report) return;
  const { lowerBound, optimal } = report;
  const facts = `the frame has ${frameSlots} slots, and the report's lower bound is ${lowerBound}`;
  if (lowerBound > frameSlots) yield `${facts}, which is more`;
  else if (optimal !== (lowerBound === frameSlots))
    yield `${facts}, yet it says that optimal is ${optimal}`;
}
