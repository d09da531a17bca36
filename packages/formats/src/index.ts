export { InputError } from '@motewise/core';
export { createUnprojection, projectToMeters } from '@motewise/radio';
export { readDimacs, type DimacsGraph } from './dimacs.js';
export type { NetworkFormat } from './network/formats.js';
export { readNetwork, type ReadNetworkOptions } from './network/read-network.js';
export {
  readTrace,
  type ReadTraceOptions,
  type Trace,
  type TraceWindow,
} from './network/read-trace.js';
export { readOrLibrary, type OrLibraryTable } from './or-library.js';
export {
  readFacilityInput,
  type FacilityInput,
  type ReadFacilityOptions,
} from './read-facility-input.js';
export {
  isPlainGraph,
  readGraphInput,
  type GraphInput,
  type ReadGraphOptions,
} from './read-graph-input.js';
export { readJson } from './read-json.js';
export {
  readBarrierSensors,
  readLineSensors,
  type BarrierShape,
  type Point,
} from './read-sensors.js';
export {
  barrierSvg,
  shiftsSvg,
  type DrawableBarrier,
  type DrawableShifts,
} from './svg/coverage-svg.js';
export type { ReadTextOptions } from './read-options.js';
export { readText } from './read-text.js';
export { readSeries, type ReadSeriesOptions, type SeriesInput } from './series/read-series.js';
export { coloringSvg } from './svg/coloring-svg.js';
export { discoverySvg, type DrawableDiscovery } from './svg/discovery-svg.js';
export type { DrawableCell, DrawablePlan } from './svg/drawable-plan.js';
export { interdictionSvg, type DrawableInterdiction } from './svg/interdiction-svg.js';
export { lineChartSvg, type LineChart } from './svg/line-chart-svg.js';
export { localizationSvg, type DrawableLocalization, type Place } from './svg/localization-svg.js';
export { motionSvg, type DrawableMotion } from './svg/motion-svg.js';
export { networkSvg } from './svg/network-svg.js';
export { nodeSetSvg } from './svg/node-set-svg.js';
export { costTableSvg, sinksSvg, type DrawablePlacement } from './svg/placement-svg.js';
export { planSvg } from './svg/plan-svg.js';
export { reachSvg, type DrawableReach } from './svg/reach-svg.js';
export { siteSvg, type DrawableSite } from './svg/site-svg.js';
export { readPairs, type NodePair, type ReadPairsOptions } from './read-pairs.js';
export { linkGroupsSvg, type DrawableLinkGroups } from './svg/link-groups-svg.js';
export { networkText, type NetworkTextOptions, type OutputFormat } from './write/network-text.js';
export type { ColumnChoice } from './series/series-columns.js';
export type { Spot } from './svg/layout.js';
