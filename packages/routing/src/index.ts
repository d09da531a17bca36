export { InputError, type SearchOptions, type Verdict } from '@motewise/core';
export type { Medium, PoweredLink, RequestedLink } from '@motewise/capacity';
export type { Request } from './request.js';
export { checkRouting } from './sinr/check.js';
export type { Routing, RoutingProblem, SlotRun } from './sinr/problem.js';
export { bucketRouting, routeRequests, type RouteOptions } from './sinr/route.js';
export { checkStreams } from './stream/check.js';
export { controlFlow, type FlowDecision, type FlowReport } from './stream/flow-control.js';
export { planStreams, type StreamOptions } from './stream/plan.js';
export type { StreamPlan, StreamProblem } from './stream/problem.js';
export {
  simulateStreams,
  type SimulationOptions,
  type StreamFigures,
  type StreamRun,
} from './stream/simulate.js';
export type { Objective } from './flow/dual-bound.js';
