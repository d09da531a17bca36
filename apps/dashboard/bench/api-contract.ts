// Checked by `npm run typecheck`: what the gateway sends has all that the page reads.
// The page cannot import these types itself, since the gateway depends on it.
import type * as Sent from '@motewise/gateway';
import type { MapView, NodeDetail } from '../../gateway/src/http/map-routes.js';
import type * as Read from '../src/api/types.js';

type Fits<Given extends Wanted, Wanted> = Given;

export type Contract = [
  Fits<Sent.GatewayStatus, Read.Status>,
  Fits<Sent.GatewayEvent, Read.SiteEvent>,
  Fits<MapView, Read.SiteMap>,
  Fits<NodeDetail, Read.NodeDetail>,
  Fits<Sent.NodeView, Read.NodeEnergy>,
  Fits<Sent.DemandsView, Read.Demands>,
  Fits<Sent.PlanView, Read.Plan>,
  Fits<Sent.PlanSummary, Read.PlanSummary>,
  Fits<Sent.PlanPreview, Read.Preview>,
  Fits<Sent.ChartView, Read.Chart>,
  Fits<Sent.GroupView, Read.Group>,
  Fits<Sent.FusedView, Read.Fused>,
];
