import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { matches } from '../wording.js';

const SUGGESTIONS = 20;

interface FinderProps {
  readonly ids: readonly string[];
  readonly chosen?: string;
  readonly onChoose: (id: string | undefined) => void;
}

/** Enter takes the node of that name, or else the first whose name holds the text. */
export function NodeFinder({ ids, chosen, onChoose }: FinderProps): VNode {
  const [text, setText] = useState(chosen ?? '');
  useEffect(() => setText(chosen ?? ''), [chosen]);
  const fitting = ids.filter((id) => matches(id, text)).slice(0, SUGGESTIONS);
  const best = ids.includes(text) ? text : fitting.at(0);
  function submit(event: Event): void {
    event.preventDefault();
    onChoose(text === '' ? undefined : best);
  }
  function take(event: InputEvent & { currentTarget: HTMLInputElement }): void {
    const { value } = event.currentTarget;
    setText(value);
    const isSuggestion = !event.inputType || event.inputType === 'insertReplacementText';
    if (value === '') onChoose(undefined);
    else if (isSuggestion && ids.includes(value)) onChoose(value);
  }
  return (
    <form class="finder" role="search" onSubmit={submit}>
      <input
        type="search"
        list="node-names"
        aria-label="Find a node"
        placeholder="Find a node"
        autocomplete="off"
        value={text}
        onInput={take}
      />
      <datalist id="node-names">
        {fitting.map((id) => (
          <option key={id} value={id} />
        ))}
      </datalist>
      <span class="note" role="status">
        {best === undefined && 'No match'}
      </span>
    </form>
  );
}
