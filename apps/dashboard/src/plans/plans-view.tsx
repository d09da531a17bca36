import type { VNode } from 'preact';
import { useLive } from '../api/live.js';
import { siteStamp, useResource } from '../api/resource.js';
import type { PlanSummary } from '../api/types.js';
import { Early } from '../parts/early.js';
import { Card, Empty, Pending } from '../parts/pieces.js';
import { linkTo } from '../place.js';
import { capitalized, moment } from '../wording.js';
import { PlanControls } from './plan-controls.js';
import { KINDS, PlanBadge, PlanDetail } from './plan-detail.js';

function History({ plans, version }: { plans: readonly PlanSummary[]; version: number }): VNode {
  const chosen = plans.find((plan) => plan.version === version);
  return (
    <div class="columns lead-narrow">
      <Card title="History">
        <ol class="history">
          {plans.map((plan) => (
            <li key={plan.version}>
              <a href={linkTo('plans', { version: plan.version })} aria-current={plan === chosen}>
                <b>Plan {plan.version}</b>
                <PlanBadge plan={plan} />
                <span class="note">
                  {KINDS[plan.kind]} · {moment(plan.createdAt)} · {capitalized(plan.reason)}
                </span>
              </a>
            </li>
          ))}
        </ol>
      </Card>
      {chosen ? (
        <PlanDetail key={version} plan={chosen} history={plans} />
      ) : (
        <Empty title={`Plan ${version} is not in the history`}>It holds the last 100 plans.</Empty>
      )}
    </div>
  );
}

export function PlansView({ version }: { version?: number }): VNode {
  const live = useLive();
  const plans = useResource<PlanSummary[]>('plans', { stamp: siteStamp(live) });
  if (!plans.data) return <Pending of={plans} />;
  const newest = plans.data.at(0);
  return (
    <>
      {live.status.nodes > 0 && live.status.phase !== 'observing' && <PlanControls />}
      {newest ? <History plans={plans.data} version={version ?? newest.version} /> : <Early />}
    </>
  );
}
