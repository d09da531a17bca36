import type { Finding, FindingRow } from '../finding.js';
import type { ReportContent } from '../report.js';
import type { Survey } from '../survey.js';
import { count } from '../words.js';
import { markup, type Content, type Html } from './html.js';
import { drawMaps } from './maps.js';
import { STYLE } from './style.js';

const TOP_FINDINGS = 3;
const OPEN_ROWS = 5;

type Anchor = (row: FindingRow) => string | undefined;

function table(columns: readonly string[], rows: readonly FindingRow[], anchorOf: Anchor): Html {
  const lines = rows.map((row) => {
    const [[first, ...rest], anchor] = [row.cells, anchorOf(row)];
    const others = rest.map((cell, at) => markup`<td data-name="${columns[at + 1]}">${cell}</td>`);
    return markup`<tr><td>${anchor ? markup`<a href="${anchor}">${first}</a>` : first}</td>${others}</tr>\n`;
  });
  return markup`<table><thead><tr>${columns.map((name) => markup`<th>${name}</th>`)}</tr></thead><tbody>${lines}</tbody></table>`;
}

function section(
  { kind, headline, advice, basis, columns, rows }: Finding,
  anchorOf: Anchor,
): Html {
  const rest = rows.slice(OPEN_ROWS);
  return markup`<section id="${kind}"><h3>${headline}</h3><p>${advice}</p>
${rows.length > 0 && table(columns, rows.slice(0, OPEN_ROWS), anchorOf)}
${rest.length > 0 && markup`<details><summary>The next ${rest.length}</summary>${table(columns, rest, anchorOf)}</details>`}
<p class="soft">${basis}</p></section>\n`;
}

function list(heading: string, items: readonly string[]): Content {
  return (
    items.length > 0 &&
    markup`<h2>${heading}</h2><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`
  );
}

function overview(content: ReportContent, { names, gateways }: Survey): string {
  const { nodes, online, connected, workingLinks, isGatewayAssumed } = content;
  const size = `${count(nodes, 'node')}${online < nodes ? `, ${online} of them running,` : ''} and ${count(workingLinks, 'working link')}.`;
  if (gateways.length === 0) return size;
  if (isGatewayAssumed) {
    return `${size} No gateway is named, so this report puts one at ${names[gateways[0]]}. Name the real ones with --sink.`;
  }
  const which =
    gateways.length === 1
      ? `The gateway is ${names[gateways[0]]}`
      : `There are ${gateways.length} gateways`;
  return `${size} ${which}, and ${connected === online ? 'every other running node' : `${connected - gateways.length} of the other ${online - gateways.length}`} can reach ${gateways.length === 1 ? 'it' : 'one'}${connected === online ? '' : ' over the links in the data'}.`;
}

export function renderPage(title: string, content: ReportContent, survey: Survey): string {
  const { findings } = content;
  const indexOf = new Map(survey.nodes.map(({ id }, node) => [id, node]));
  const nodesIn = ({ nodes }: FindingRow): number[] =>
    nodes.slice(0, 2).flatMap((id) => indexOf.get(id) ?? []);
  const featured = [
    ...(survey.gateways.length <= OPEN_ROWS ? survey.gateways : []),
    ...[0, 1, 2].flatMap((rank) =>
      findings.flatMap(({ rows }) => rows.slice(rank, rank + 1).flatMap(nodesIn)),
    ),
  ];
  const maps = drawMaps(survey, featured);
  const anchorOf: Anchor = (row) => {
    const node = nodesIn(row).find((candidate) => maps.shown.has(candidate));
    return node === undefined ? undefined : `#n${node}`;
  };
  const top = findings
    .slice(0, TOP_FINDINGS)
    .map(
      ({ kind, headline, advice }) =>
        markup`<li><a href="#${kind}">${headline}</a><span>${advice}</span></li>`,
    );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: network report</title><style>${STYLE}</style></head><body>
<h1>${title}</h1><p>${overview(content, survey)}</p>
${top.length > 0 ? markup`<h2>What matters most</h2><ol class="top">${top}</ol>` : markup`<h2>Nothing was found that needs changing</h2>`}
<h2>The network</h2>${maps.html}
${findings.length > 0 && markup`<h2>All findings</h2><p class="soft">The most useful come first. Follow a name to see it in the drawing.</p>`}
${findings.map((finding) => section(finding, anchorOf))}
${list('What is in order', content.fine)}${list('What this data cannot tell', content.unknown)}${list('What to keep in mind', content.caveats)}
<p class="soft">Made with Motewise. A gateway is where traffic leaves the network: a sink, a coordinator or an uplink. This page holds your nodes' names and layout, so share it with care.</p>
</body></html>
`.markup;
}
