import type { ComponentChildren, VNode } from 'preact';
import type { Resource } from '../api/resource.js';
import { linkTo } from '../place.js';

export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'plain';

interface Parent {
  readonly children?: ComponentChildren;
}

/** Its tone has a shape as well as a color. */
export function Badge({ tone, children }: Parent & { tone: Tone }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Banner({ tone, children }: Parent & { tone: Tone }): VNode {
  return (
    <div class={`banner ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <p>{children}</p>
    </div>
  );
}

export function Card(
  props: Parent & { title: ComponentChildren; tools?: ComponentChildren },
): VNode {
  return (
    <section class="card">
      <div class="card-head">
        <h2>{props.title}</h2>
        {props.tools}
      </div>
      {props.children}
    </section>
  );
}

export function Empty({ title, children }: Parent & { title: string }): VNode {
  return (
    <section class="card empty">
      <h2>{title}</h2>
      <p>{children}</p>
    </section>
  );
}

/** Stands in for a resource that has no data yet. */
export function Pending({ of }: { of: Resource<unknown> }): VNode {
  if (of.error === undefined) return <p class="note loading">Loading…</p>;
  return <Banner tone="warn">Cannot load this: {of.error}.</Banner>;
}

export type Fact = readonly [label: string, value: ComponentChildren];

/** As rows, or as a strip of large figures. A fact without a value is left out. */
export function Facts({
  facts,
  look = 'facts',
}: {
  facts: Fact[];
  look?: 'facts' | 'figures';
}): VNode {
  return (
    <dl class={look}>
      {facts
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** `bdi` keeps a right-to-left name from reordering the text around it. */
export function NodeLink({ id, view = 'nodes' }: { id: string; view?: string }): VNode {
  return (
    <a class="node-link" href={linkTo(view, { node: id })}>
      <bdi>{id}</bdi>
    </a>
  );
}

export function Meter({ share, children }: Parent & { share: number }): VNode {
  return (
    <span class="meter">
      <span aria-hidden="true">
        <span style={{ width: `${100 * share}%` }} />
      </span>
      {children}
    </span>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly Value[];
  readonly value: Value;
  readonly onChoose: (value: Value) => void;
}

export function Choice<Value extends string>(props: ChoiceProps<Value>): VNode {
  return (
    <div class="choice" role="group" aria-label={props.label}>
      {props.options.map((option) => (
        <button
          key={option}
          aria-pressed={option === props.value}
          onClick={() => props.onChoose(option)}
        >
          {option}
        </button>
      ))}
    </div>
  );
}

export function Search(props: {
  label: string;
  value: string;
  onSearch: (text: string) => void;
}): VNode {
  return (
    <input
      type="search"
      aria-label={props.label}
      placeholder={props.label}
      value={props.value}
      onInput={(event) => props.onSearch(event.currentTarget.value)}
    />
  );
}
