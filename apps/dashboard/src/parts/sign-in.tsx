import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { hasToken } from '../api/client.js';
import { Banner } from './pieces.js';

export function SignIn({ signIn }: { signIn: (token: string) => void }): VNode {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => field.current?.focus(), []);
  function submit(event: Event): void {
    event.preventDefault();
    signIn(field.current?.value.trim() ?? '');
  }
  return (
    <form class="card sign-in" onSubmit={submit}>
      <h2>This gateway needs a token</h2>
      {hasToken() && <Banner tone="bad">The gateway does not know that token.</Banner>}
      <label>
        Token
        <input
          ref={field}
          type="password"
          autocomplete="off"
          required
          pattern="\s*[!-~]+\s*"
          title="One word, as it was printed"
        />
      </label>
      <button class="primary">Sign in</button>
      <p class="note">
        Make one with <code>motewise access</code> on the gateway's machine. It is kept until you
        close this tab.
      </p>
    </form>
  );
}
