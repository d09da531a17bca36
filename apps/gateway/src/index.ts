export { startGateway, type Gateway, type GatewayOptions } from './gateway.js';
export { startBroker, type BrokerOptions, type EmbeddedBroker } from './mqtt/embedded-broker.js';
export type { SimulationHook } from './http/simulation-routes.js';
export type { FusedView, GroupView, PositionsView } from './insight/insight-views.js';
export type { GatewaySettings } from './settings/settings.js';
export { parseSettings } from './settings/settings-file.js';
export type { GatewayStatus, LinkView, NodeView, PlanView } from './operations/views.js';
export { ConflictError } from './runtime/conflict-error.js';
export type {
  ChartQuery,
  ChartView,
  ReadingQuery,
  ReadingView,
} from './operations/reading-views.js';
export {
  addCredential,
  listCredentials,
  removeCredential,
  type Credential,
  type Role,
} from './security/credentials.js';
export { mosquittoFiles } from './security/mosquitto.js';
export { settingsFromEnvironment } from './settings/settings-environment.js';
export type { GatewayEvent } from './store/event-table.js';
export { backUpStore, restoreStore, salvageStore, type Restored } from './archive/backup.js';
export { exportReadings, type ExportOptions } from './archive/export.js';
export type { DemandsView } from './operations/demand-operations.js';
export type { DemandChange } from './site/demands.js';
export type { PlanPreview } from './operations/plan-commands.js';
export type { PlanSummary } from './operations/plan-history.js';
