import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { post } from '../api/client.js';
import { useLive } from '../api/live.js';
import type { Preview } from '../api/types.js';
import { useActions } from '../parts/action.js';
import { Card } from '../parts/pieces.js';
import { moveTo } from '../place.js';
import { capitalized } from '../wording.js';
import { Diff } from './diff.js';

const VERDICTS: Record<Preview['method'], string> = {
  kept: 'The plan in effect needs no repair.',
  repaired: 'A repair would make these changes.',
  replanned: 'A new plan would make these changes.',
};

export function PlanControls(): VNode {
  const { pinned, planVersion } = useLive().status;
  const { button, failure } = useActions();
  const [preview, setPreview] = useState<Preview & { full: boolean }>();
  useEffect(() => setPreview(undefined), [planVersion]);
  const look = (full: boolean) => async (): Promise<void> =>
    setPreview({ ...(await post<Preview>('plan/preview', { full })), full });
  async function rollOut(): Promise<void> {
    await post('plan/replan', { full: preview?.full });
    setPreview(undefined);
    moveTo('plans');
  }
  const tools = (
    <div class="tools">
      {button('Preview a repair', look(false))}
      {button('Preview a new plan', look(true))}
      {planVersion > 0 &&
        button(pinned ? 'Unpin' : 'Pin', () => post(pinned ? 'plan/unpin' : 'plan/pin'))}
      {button('Survey again', () => post('resurvey'), {
        question: 'Measure all links again, and make a new plan?',
      })}
    </div>
  );
  return (
    <Card title="Planning" tools={tools}>
      <p class="note">
        {pinned
          ? `Plan ${planVersion} is pinned: the gateway says what is wrong with it, and changes nothing.`
          : 'The gateway plans a repair when nodes or links change. A pin stops that; a preview has no effect.'}
      </p>
      {failure}
      {preview && (
        <section class="preview" aria-label="Preview">
          <div class="card-head">
            <p role="status">
              {preview.reason && `${capitalized(preview.reason)}. `}
              <b>{VERDICTS[preview.method]}</b>
            </p>
            <div class="tools">
              {preview.method !== 'kept' && button('Roll out', rollOut, { look: 'primary' })}
              <button onClick={() => setPreview(undefined)}>Close</button>
            </div>
          </div>
          {preview.method !== 'kept' && <Diff diff={preview.diff} />}
        </section>
      )}
    </Card>
  );
}
