import type { Source } from '../source.js';
import { splitLine } from '../table/records.js';

const ANNOTATION = /^"?#(?:group|datatype|default)\b.*$/gm;
const HEADER = /^(?:"?"?[,;\t])?"?(?:result"?([,;\t])"?table|name"?([,;\t])"?tags)"?[,;\t].*$/gm;

/**
 * InfluxDB annotates its tables, and starts another under a new header wherever the columns change.
 * This makes them one table with every column. Each line keeps its number.
 */
export function joinSections(source: Source): Source {
  if (
    source.text.slice(0, 10_000).search(ANNOTATION) < 0 &&
    source.text.slice(0, 10_000).search(HEADER) < 0
  )
    return source;
  const text = source.text.replace(ANNOTATION, '');
  const matches = [...text.matchAll(HEADER)];
  const delimiter = matches[0]?.[1] ?? matches[0]?.[2];
  const headers = new Map(matches.map(([line]) => [line, splitLine(line, delimiter)]));
  if (headers.size < 2) return { ...source, text };
  const all = [...new Set([...headers.values()].flat())];
  let places: number[] = [];
  const lines = text.split('\n').map((line) => {
    const headings = headers.get(line);
    if (headings) places = all.map((heading) => headings.indexOf(heading));
    const row = splitLine(line, delimiter);
    const cells = headings ? all : places.map((at) => row[at] ?? '');
    return cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(delimiter);
  });
  return { ...source, text: lines.join('\n') };
}
