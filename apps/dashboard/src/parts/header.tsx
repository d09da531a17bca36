import type { VNode } from 'preact';
import { hasToken } from '../api/client.js';
import type { Session } from '../api/live.js';
import type { Status } from '../api/types.js';
import icon from '../icon.svg';
import { linkTo } from '../place.js';
import { capitalized } from '../wording.js';
import { Badge, type Tone } from './pieces.js';
import { switchTheme } from './theme.js';

const VIEWS = ['map', 'nodes', 'schedule', 'batteries', 'values', 'plans', 'events'];

const PHASES: Record<Status['phase'], [Tone, string]> = {
  waiting: ['plain', 'Waiting'],
  surveying: ['busy', 'Surveying'],
  stranded: ['warn', 'Stranded'],
  planning: ['busy', 'Planning'],
  proposed: ['warn', 'Plan held'],
  staging: ['busy', 'Rolling out'],
  armed: ['busy', 'Switching plans'],
  running: ['good', 'Running'],
  observing: ['good', 'Observing'],
};

function conditionOf({ state, status }: Session): [Tone, string] {
  if (state === 'locked') return ['plain', 'Signed out'];
  if (state === 'lost') return ['bad', 'Unreachable'];
  if (!status) return ['busy', 'Connecting'];
  return status.healthy ? PHASES[status.phase] : ['bad', 'Unhealthy'];
}

export function Header({ session, view }: { session: Session; view: string }): VNode {
  const [tone, condition] = conditionOf(session);
  return (
    <header>
      <h1>
        <img src={icon} alt="" width={26} height={26} />
        <span class="product">Motewise</span>
        <bdi class="site">{session.status?.site}</bdi>
      </h1>
      <nav aria-label="Views">
        {VIEWS.map((name) => (
          <a key={name} href={linkTo(name)} aria-current={name === view ? 'page' : undefined}>
            {capitalized(name)}
          </a>
        ))}
      </nav>
      <div class="tools">
        <span role="status">
          <Badge tone={tone}>{condition}</Badge>
        </span>
        {hasToken() && session.status && (
          <button onClick={() => session.signIn('')}>Sign out</button>
        )}
        <button
          class="icon"
          aria-label="Switch between light and dark"
          title="Light or dark"
          onClick={switchTheme}
        >
          <span class="half-moon" />
        </button>
      </div>
    </header>
  );
}
