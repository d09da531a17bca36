import type { Network } from '@motewise/radio';
import type { DrawablePlan } from './drawable-plan.js';
import { lifePanels } from './life-panel.js';
import { svgDocument } from './markup.js';
import { schedulePanel } from './schedule-panel.js';
import { treePanel } from './tree-panel.js';
import { unrolled } from './unrolled.js';

/**
 * Draws a plan's routing tree above its schedule, and the lives of its batteries if it forecasts them.
 * `network` supplies the nodes' positions. `changedNodes` get a ring.
 */
export function planSvg(
  plan: DrawablePlan,
  network?: Network,
  options: { readonly changedNodes?: readonly string[] } = {},
): string {
  const schedule = plan.controlCells ? schedulePanel(...unrolled(plan)) : schedulePanel(plan);
  return svgDocument([
    treePanel(plan, network, options.changedNodes),
    ...lifePanels(plan),
    schedule,
  ]);
}
