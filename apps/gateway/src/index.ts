export { startGateway, type Gateway, type GatewayOptions } from './gateway.js';
export { startBroker, type BrokerOptions, type EmbeddedBroker } from './mqtt/embedded-broker.js';
export type { FusedView, GroupView, PositionsView } from './insight/insight-views.js';
export type { GatewaySettings } from './settings.js';
export { parseSettings } from './settings-file.js';
export type {
  GatewayStatus,
  LinkView,
  NodeView,
  PlanView,
  ReadingQuery,
  ReadingView,
} from './views.js';
