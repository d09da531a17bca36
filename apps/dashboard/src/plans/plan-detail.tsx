import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client.js';
import { useResource } from '../api/resource.js';
import type { PlanDiff, PlanSummary } from '../api/types.js';
import { useActions } from '../parts/action.js';
import { Badge, Card, Facts, Pending, type Tone } from '../parts/pieces.js';
import { linkTo } from '../place.js';
import { capitalized, measured, moment } from '../wording.js';
import { Diff } from './diff.js';

const STATES: Record<PlanSummary['state'], [Tone, string]> = {
  proposed: ['warn', 'Awaits approval'],
  staging: ['busy', 'Rolling out'],
  armed: ['busy', 'About to start'],
  active: ['good', 'In effect'],
  superseded: ['plain', 'Replaced'],
  abandoned: ['bad', 'Dropped'],
};

export const KINDS: Record<PlanSummary['kind'], string> = {
  full: 'New plan',
  repair: 'Repair',
  revert: 'Revert',
  rollback: 'Rollback',
};

export function PlanBadge({ plan }: { plan: PlanSummary }): VNode {
  const [tone, text] = STATES[plan.state];
  return <Badge tone={tone}>{text}</Badge>;
}

export function PlanDetail({
  plan,
  history,
}: {
  plan: PlanSummary;
  history: readonly PlanSummary[];
}): VNode {
  const { version, state, base, outcome, delivery } = plan;
  const { button, failure } = useActions();
  const [from, setFrom] = useState(base);
  const diff = useResource<PlanDiff>(withQuery('plans/diff', { version, from }));
  const others = history.filter((other) => other.version !== version);
  const baseline = others.length > 0 && (
    <select
      value={from ?? ''}
      onChange={(event) => setFrom(Number(event.currentTarget.value) || undefined)}
      aria-label="Compare with"
    >
      {base === undefined && <option value="">No plan</option>}
      {others.map((other) => (
        <option key={other.version} value={other.version}>
          Plan {other.version}
        </option>
      ))}
    </select>
  );
  return (
    <Card title={`Plan ${version}`} tools={<PlanBadge plan={plan} />}>
      <Facts
        facts={[
          ['Made', `${KINDS[plan.kind]}, ${moment(plan.createdAt)}`],
          ['Reason', capitalized(plan.reason)],
          ['Outcome', outcome && capitalized(outcome)],
          [
            'Readings a frame',
            delivery && `${measured(delivery.before)} → ${measured(delivery.after)}`,
          ],
          ['Compared with', baseline || undefined],
        ]}
      />
      <div class="tools">
        {state === 'proposed' &&
          button('Approve', () => post('plan/approve', { version }), { look: 'primary' })}
        {state === 'proposed' &&
          button('Reject', () => post('plan/reject', { version }), { look: 'danger' })}
        {state === 'superseded' &&
          button('Revert to this plan', () => post('plan/revert', { version }), {
            question: `Roll plan ${version} out again?`,
          })}
        <a class="button" href={linkTo('schedule', { version })}>
          Its schedule
        </a>
      </div>
      {failure}
      {diff.data ? <Diff diff={diff.data} /> : <Pending of={diff} />}
    </Card>
  );
}
