import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Cell } from '../api/types.js';
import { useWidth } from '../parts/use-width.js';

const CHANNELS = 16;
const PIXELS = { slot: 21, labels: 30 };
const LABEL_EVERY = 5;

interface GridProps {
  /** The cells of each slot of the frame. */
  readonly slots: readonly (readonly Cell[])[];
  readonly sink: string;
  readonly node?: string;
  readonly chosen: number;
  readonly onChoose: (slot: number) => void;
}

/** The class and the sign of one slot on one channel. */
function markOf(cells: readonly Cell[], { sink, node }: GridProps): [string, string] {
  if (cells.length === 0) return ['', ''];
  if (node !== undefined) {
    if (cells.some(({ from }) => from === node)) return ['sends', '↑'];
    return cells.some(({ to }) => to === node) ? ['receives', '↓'] : ['other', '·'];
  }
  if (cells.some(({ to }) => to === sink)) return ['sends', 'S'];
  return ['used', String(cells.length)];
}

/** As many slots as fit, around the chosen one. */
export function Grid(props: GridProps): VNode {
  const { slots, chosen, onChoose } = props;
  const box = useRef<HTMLDivElement>(null);
  const fitting = Math.max(1, Math.floor((useWidth(box) - PIXELS.labels) / PIXELS.slot));
  const count = Math.min(fitting, slots.length);
  const first = Math.min(chosen - (chosen % count), slots.length - count);
  const shown = Array.from({ length: count }, (_, at) => first + at);
  function square(slot: number, channel: number): VNode {
    const cells = slots[slot].filter(({ channelOffset }) => channelOffset === channel);
    const [look, sign] = markOf(cells, props);
    const title = cells.map(({ from, to }) => `${from} → ${to}`).join('\n');
    return (
      <td
        class={slot === chosen ? `${look} chosen` : look}
        title={title}
        onClick={() => onChoose(slot)}
      >
        {sign}
      </td>
    );
  }
  return (
    <div ref={box}>
      <table
        class="grid"
        style={{ maxWidth: `${PIXELS.labels + 2 * PIXELS.slot * count}px` }}
        aria-label="Slots across, channel offsets down"
      >
        <thead>
          <tr>
            <th />
            {shown.map((slot) => (
              <th scope="col" aria-label={`Slot ${slot}`} class={slot === chosen ? 'chosen' : ''}>
                <span>{slot % LABEL_EVERY === 0 && slot}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: CHANNELS }, (_, channel) => (
            <tr>
              <th scope="row">{channel}</th>
              {shown.map((slot) => square(slot, channel))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
