import type { Network } from '@motewise/radio';
import type { DrawablePlan } from './drawable-plan.js';
import { svgDocument } from './markup.js';
import { schedulePanel } from './schedule-panel.js';
import { treePanel } from './tree-panel.js';

/** Draws a plan's routing tree above its schedule. `network` supplies the nodes' positions. */
export function planSvg(plan: DrawablePlan, network?: Network): string {
  return svgDocument([treePanel(plan, network), schedulePanel(plan)]);
}
