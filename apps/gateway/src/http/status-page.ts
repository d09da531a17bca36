import type { Views } from '../views.js';
import { ROUTES } from './routes.js';

const MAX_ROWS = 500;

const STYLE = `:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; padding: .2rem .6rem; border-bottom: 1px solid #8884; overflow-wrap: anywhere }`;

function text(value: string | number): string {
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** The site at a glance, with no script. */
export function renderStatusPage(views: Views | undefined): string {
  if (!views) return '<!doctype html><title>Motewise</title><p>This gateway needs a token.';
  const { site, phase, problem, nodes, online, planVersion, storedReadings } = views.status();
  const rows = views
    .nodes()
    .slice(0, MAX_ROWS)
    .map((node) => {
      const cells = [
        node.id,
        node.online ? 'online' : 'offline',
        node.sink ? '(sink)' : (node.parent ?? ''),
        node.planVersion || '',
      ];
      return `<tr>${cells.map((cell) => `<td>${text(cell)}</td>`).join('')}</tr>`;
    });
  const paths = [...ROUTES.map(({ path }) => path), '/api/openapi.json', '/metrics'];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Motewise: ${text(site)}</title>
<style>${STYLE}</style>
<h1>Motewise: ${text(site)}</h1>
<p>State: <b>${phase}</b>${problem ? ` (${text(problem)})` : ''}. ${online} of ${nodes} nodes online,
${planVersion ? `plan ${planVersion}` : 'no plan'} in effect, ${storedReadings.toLocaleString('en-US')} readings stored.</p>
<p>${paths.map((path) => `<a href="${path}">${path}</a>`).join(' · ')}</p>
<table><tr><th>Node</th><th>Presence</th><th>Parent</th><th>Plan</th></tr>
${rows.join('\n')}
</table>
${nodes > MAX_ROWS ? `<p>The first ${MAX_ROWS} nodes are shown.</p>` : ''}
</html>`;
}
