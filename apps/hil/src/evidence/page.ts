// One page without scripts: a strip that shows when things happened, and a table with a column for each board.
import type { Entry } from '../rig/journal.js';
import { SLOT_MS } from '../rig/wait.js';

/** Of each kind, so that a flood of one does not push out the others. */
const MAX_ROWS = 3000;
/** With more boards than this, they share a column. */
const MAX_COLUMNS = 8;
const STRIP = { width: 1000, label: 110, lane: 18 };
const KINDS = { console: 'Consoles', air: 'Air', fault: 'Faults', other: 'Everything else' };

type Kind = keyof typeof KINDS;

interface Row {
  readonly kind: Kind;
  readonly board?: string;
  readonly text: string;
  readonly wallMs: number;
  readonly rigMs: number;
}

export interface PageSubject {
  readonly title?: string;
  readonly failure?: string;
  readonly seed: number;
  readonly ids: readonly string[];
}

const STYLE = `
:root { color-scheme: light dark; font: 14px system-ui, sans-serif }
body { margin: 1.5rem } h1 { font-size: 1.3rem }
pre { border-left: 4px solid #d33; padding: .5rem 1rem; background: #d331; white-space: pre-wrap }
svg { display: block; width: 100%; max-width: 1400px; margin-bottom: 1rem; font-size: 11px; fill: currentColor }
label { margin-right: 1rem; color: var(--ink) }
table { border-collapse: collapse; table-layout: fixed; width: 100%; margin-top: 1rem }
th { position: sticky; top: 0; background: Canvas; text-align: left; padding: 4px 6px; border-bottom: 1px solid #888 }
td { font: 12px ui-monospace, monospace; padding: 2px 6px; border-left: 1px solid #8884; vertical-align: top; white-space: pre-wrap; overflow-wrap: anywhere; color: var(--ink) }
.time { width: 5.5em } td.time { color: GrayText; text-align: right; border: 0 }
.air { --ink: #27c } .fault { --ink: #d33 } .other { --ink: GrayText } .console { --ink: CanvasText }
rect { fill: var(--ink) } tr.fault { background: #d332; text-align: center }
tr { scroll-margin: 30vh } tr:target { outline: 2px solid #e90 }
${Object.keys(KINDS)
  .map((kind) => `#show-${kind}:not(:checked) ~ table tr.${kind} { display: none }`)
  .join('\n')}`;

const escape = (text: string): string =>
  text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
const seconds = (ms: number, digits = 3): string => (ms / 1000).toFixed(digits);

function kindOf({ source, sender, text }: Entry, ids: readonly string[]): Kind {
  if (sender !== undefined) return 'air';
  const isText = typeof text === 'string' && /^(prints|is sent) /.test(text);
  if (isText && ids.includes(source)) return 'console';
  return source === 'fault' ? 'fault' : 'other';
}

/** The last entries of each kind, in the order of the rig's time and then of the wall's. */
function rowsOf(entries: readonly Entry[], ids: readonly string[]): Row[] {
  const counts = { console: 0, air: 0, fault: 0, other: 0 };
  const rows = entries.toReversed().flatMap((entry): Row[] => {
    const kind = kindOf(entry, ids);
    if (counts[kind]++ >= MAX_ROWS) return [];
    const { source, sender, slot, timeUs = 1000 * SLOT_MS * slot } = entry;
    const board = sender ?? (kind !== 'fault' && ids.includes(source) ? source : undefined);
    const whole = typeof entry.text === 'string' ? entry.text : entry.text();
    const plain = whole.replace(/^prints /, '').replace(/^is sent /, '← ');
    const text = board === undefined && kind === 'other' ? `${source}: ${whole}` : plain;
    return [{ kind, board, text, wallMs: entry.ms, rigMs: timeUs / 1000 }];
  });
  return rows.reverse().sort((one, other) => one.rigMs - other.rigMs);
}

function stripOf(rows: readonly Row[], ids: readonly string[]): string {
  const usesRigTime = rows.some(({ rigMs }) => rigMs > 0);
  const times = rows.map((row) => (usesRigTime ? row.rigMs : row.wallMs));
  const [firstMs, lastMs] = [Math.min(...times), Math.max(...times)];
  const { width, label, lane } = STRIP;
  const height = lane * ids.length;
  const marks = new Map<string, string>();
  for (const [at, { kind, board, text }] of rows.entries()) {
    if (kind === 'other') continue;
    const x = Math.round(
      label + ((width - label - 3) * (times[at] - firstMs)) / (lastMs - firstMs || 1),
    );
    const top = lane * ids.indexOf(board ?? '') + (kind === 'air' ? 9 : 2);
    const [y, tall] = kind === 'fault' ? [0, height] : [top, 7];
    const box = `<rect class="${kind}" x="${x}" y="${y}" width="3" height="${tall}">`;
    const title = `<title>${escape(text.slice(0, 120))}</title>`;
    if (!marks.has(box)) marks.set(box, `<a href="#row-${at}">${box}${title}</rect></a>`);
  }
  const lanes = ids.map(
    (id, at) =>
      `<text y="${lane * at + 13}">${escape(id)}</text><path d="M${label} ${lane * at + 9}H${width}" stroke="#8886"/>`,
  );
  const clock = usesRigTime ? "the rig's time" : "the wall's time";
  const axis = `<text x="${label}" y="${height + 14}">${seconds(firstMs)} s</text><text x="${width}" y="${height + 14}" text-anchor="end">${seconds(lastMs)} s of ${clock}</text>`;
  return `<svg viewBox="0 0 ${width} ${height + 18}" role="img" aria-label="When each board printed and sent">${lanes.join('')}${[...marks.values()].join('')}${axis}</svg>`;
}

function tableOf(rows: readonly Row[], ids: readonly string[]): string {
  const columns = ids.length <= MAX_COLUMNS ? ids : ['Boards'];
  const lines = rows.map(({ kind, board, text, wallMs, rigMs }, at) => {
    const named = board !== undefined && columns !== ids ? `${board}: ${text}` : text;
    const cells =
      board === undefined || columns !== ids
        ? `<td colspan="${columns.length}">${escape(named)}`
        : columns.map((id) => `<td>${id === board ? escape(text) : ''}`).join('');
    const times = `<td class="time">${seconds(rigMs, 4)}<td class="time">${seconds(wallMs)}`;
    return `<tr id="row-${at}" class="${kind}">${times}${cells}</tr>`;
  });
  const head = columns.map((id) => `<th>${escape(id)}`).join('');
  return `<table><thead><tr><th class="time">Rig, s<th class="time">Wall, s${head}</thead><tbody>\n${lines.join('\n')}\n</tbody></table>`;
}

export function timelinePage(entries: readonly Entry[], subject: PageSubject): string {
  const { title = 'A run of the bench', failure, seed, ids } = subject;
  const rows = rowsOf(entries, ids);
  const leftOut = entries.length - rows.length;
  const switches = Object.entries(KINDS).map(
    ([kind, name]) =>
      `<input type="checkbox" id="show-${kind}"${kind === 'other' && rows.length > 200 ? '' : ' checked'}><label class="${kind}" for="show-${kind}">${name}</label>`,
  );
  return [
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">`,
    `<title>${escape(title)}</title><style>${STYLE}</style>`,
    `<h1>${escape(title)}</h1>`,
    failure === undefined ? '' : `<pre>${escape(failure)}</pre>`,
    `<p>Seed ${seed}.${leftOut > 0 ? ` The ${leftOut} earliest events are only in log.txt.` : ''}</p>`,
    rows.length > 0 ? stripOf(rows, ids) : '<p>Nothing was printed or sent.</p>',
    ...switches,
    `${tableOf(rows, ids)}</html>\n`,
  ].join('\n');
}
