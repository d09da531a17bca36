import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post } from '../api/client.js';
import { useResource } from '../api/resource.js';
import type { Demand, Demands } from '../api/types.js';
import { useActions } from '../parts/action.js';
import { Pending } from '../parts/pieces.js';
import { durationText } from '../wording.js';

const EVERY_MS = 10_000;

type Texts = Record<'period' | 'deadline' | 'batteryMah' | 'power' | 'relay', string>;

function textsOf({ periodMs, deadlineMs, batteryMah, power, relay }: Demand = {}): Texts {
  const [period, deadline] = [periodMs, deadlineMs].map((ms) =>
    ms === undefined ? '' : durationText(ms),
  );
  const relays = relay ? 'yes' : 'no';
  return {
    period,
    deadline,
    batteryMah: String(batteryMah ?? ''),
    power: power ?? '',
    relay: relay === undefined ? '' : relays,
  };
}

/** An emptied field goes back to the settings. A capacity that is no number is sent as it is, to be refused. */
function changeOf(edited: Partial<Texts>): object {
  const valueOf = (field: string, text: string): string | number | null =>
    (field === 'batteryMah' && Number(text)) || text || null;
  return Object.fromEntries(
    Object.entries(edited).map(([field, text]) => [field, valueOf(field, text.trim())]),
  );
}

/** What is asked of one node, or without `node` of the site. */
export function DemandForm({ node }: { node?: string }): VNode {
  const [saves, setSaves] = useState(0);
  const [edited, setEdited] = useState<Partial<Texts>>({});
  const [saved, setSaved] = useState<{ answer: Demands; over: Demands | undefined }>();
  const loaded = useResource<Demands>('demands', { stamp: saves, everyMs: EVERY_MS });
  const { button, failure } = useActions();
  const demands = saved && saved.over === loaded.data ? saved.answer : loaded.data;
  if (!demands) return <Pending of={loaded} />;
  const isSite = node === undefined;
  const texts = {
    ...textsOf(isSite ? demands.site : demands.nodes.find(({ id }) => id === node)),
    ...edited,
  };
  const usual = isSite ? textsOf() : textsOf(demands.site);
  const edit = (field: keyof Texts) => (event: { currentTarget: { value: string } }) =>
    setEdited({ ...edited, [field]: event.currentTarget.value });
  const input = (label: string, field: keyof Texts, otherwise: string): VNode => (
    <label>
      {label}
      <input
        type="text"
        value={texts[field]}
        placeholder={usual[field] || otherwise}
        onInput={edit(field)}
      />
    </label>
  );
  const select = (label: string, field: keyof Texts, options: readonly string[]): VNode => (
    <label>
      {label}
      <select value={texts[field]} onChange={edit(field)}>
        <option value="">default ({usual[field] || options[0]})</option>
        {options.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    </label>
  );
  async function save(): Promise<void> {
    setSaved({
      answer: await post<Demands>('demands', { node, ...changeOf(edited) }),
      over: loaded.data,
    });
    setEdited({});
    setSaves(saves + 1);
  }
  return (
    <>
      <div class="fields">
        {input('Period', 'period', 'none')}
        {input('Deadline', 'deadline', 'one period')}
        {input('Battery, mAh', 'batteryMah', '2400')}
        {select('Power', 'power', ['battery', 'mains'])}
        {!isSite && select('Relays', 'relay', ['yes', 'no'])}
      </div>
      <div class="tools">
        {button('Save', save, { look: 'primary' })}
        <span class="note" role="status">
          {saved && Object.keys(edited).length === 0
            ? 'Saved for the next plan.'
            : 'Write times as 30s, 15min, 2h or 1d.'}
        </span>
      </div>
      {failure}
    </>
  );
}
