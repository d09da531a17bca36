import type { VNode } from 'preact';
import { useLive, type Session } from '../api/live.js';
import { linkTo } from '../place.js';
import { capitalized } from '../wording.js';
import { Banner } from './pieces.js';

export function LostBanner({ session: { cause, status } }: { session: Session }): VNode {
  return (
    <Banner tone="bad">
      <b>The gateway cannot be reached{cause && `: ${cause}`}.</b> This page keeps trying.
      {status && ' What it shows may be out of date.'}
    </Banner>
  );
}

/** What the operator should know on every page. */
export function Banners({ view }: { view: string }): VNode {
  const { healthy, leader, problem, phase } = useLive().status;
  return (
    <>
      {!healthy && (
        <Banner tone="bad">
          <b>The gateway is unhealthy: {problem}.</b> No readings are stored until that is mended.
        </Banner>
      )}
      {healthy && !leader && (
        <Banner tone="plain">
          <b>Another gateway plans this site.</b> This one takes in readings, and refuses commands.
        </Banner>
      )}
      {healthy && problem !== undefined && <Banner tone="warn">{capitalized(problem)}.</Banner>}
      {phase === 'proposed' && view !== 'plans' && (
        <Banner tone="warn">
          A plan waits for approval. <a href={linkTo('plans')}>Review it</a>
        </Banner>
      )}
    </>
  );
}
