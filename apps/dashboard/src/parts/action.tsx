import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { causeOf, hasToken, Refusal } from '../api/client.js';
import { useLive } from '../api/live.js';
import { Banner } from './pieces.js';

interface ButtonOptions {
  readonly look?: 'primary' | 'danger';
  /** Asked first, before something that is hard to undo. */
  readonly question?: string;
}

export interface Actions {
  /** A button that sends a command. Only one runs at a time. */
  readonly button: (label: string, work: () => Promise<unknown>, options?: ButtonOptions) => VNode;
  /** Why the last command failed, if it did. */
  readonly failure: ComponentChildren;
}

function Failure({ error }: { error: unknown }): VNode {
  const { signIn } = useLive();
  if (!(error instanceof Refusal))
    return <Banner tone="bad">The gateway did not answer, so the command may not have run.</Banner>;
  return (
    <Banner tone="bad">
      Refused: {causeOf(error)}.{' '}
      {error.code === 403 && hasToken() && (
        <button class="link" onClick={() => signIn('')}>
          Use an admin token
        </button>
      )}
    </Banner>
  );
}

export function useActions(): Actions {
  const [{ running, error }, setState] = useState<{ running?: string; error?: unknown }>({});
  function run(label: string, work: () => Promise<unknown>, question?: string): void {
    if (running !== undefined || (question !== undefined && !confirm(question))) return;
    setState({ running: label });
    work().then(
      () => setState({}),
      (thrown: unknown) => setState({ error: thrown }),
    );
  }
  return {
    // Unlike `disabled`, `aria-disabled` lets the button keep the focus.
    button: (label, work, { look, question } = {}) => (
      <button
        class={look}
        aria-disabled={running !== undefined}
        onClick={() => run(label, work, question)}
      >
        {running === label ? `${label}…` : label}
      </button>
    ),
    failure: error !== undefined && <Failure error={error} />,
  };
}
