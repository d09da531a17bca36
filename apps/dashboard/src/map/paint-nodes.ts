import type { SiteNode } from '../api/site.js';
import type { Point } from './camera.js';
import { radiusOf, type Frame } from './scene.js';

const FONT = '11px system-ui, sans-serif';
const LABEL = { leastSpacingPx: 52, characters: 18, heightPx: 13 };

function circle(pen: CanvasRenderingContext2D, { x, y }: Point, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** The sink is a square, a cluster head a diamond, a dead node a cross, and one outside the plan a ring. */
function paintNode({ pen, palette }: Frame, node: SiteNode, spot: Point, usual: number): void {
  const { x, y } = spot;
  const isUsual = node.state === 'online' && !node.sink;
  const radius = isUsual ? usual : Math.max(5, usual * 1.15);
  pen.beginPath();
  if (node.state === 'offline') {
    for (const side of [-radius, radius]) {
      pen.moveTo(x - radius, y - side);
      pen.lineTo(x + radius, y + side);
    }
    pen.strokeStyle = palette.bad;
    pen.stroke();
    return;
  }
  if (node.sink) {
    pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
    pen.fillStyle = palette.text;
  } else if (node.role === 'Cluster head') {
    const reach = 1.45 * radius;
    pen.moveTo(x, y - reach);
    pen.lineTo(x + reach, y);
    pen.lineTo(x, y + reach);
    pen.lineTo(x - reach, y);
    pen.fillStyle = palette.head;
  } else {
    circle(pen, spot, 0.85 * radius);
    pen.fillStyle = node.state === 'unplanned' ? palette.surface : palette.accent;
  }
  pen.fill();
  if (node.state !== 'unplanned') return;
  pen.strokeStyle = palette.warn;
  pen.stroke();
}

export function paintNodes(frame: Frame): void {
  const { pen, site, spots, camera, selected, palette } = frame;
  const radius = radiusOf(frame);
  pen.lineWidth = 2.5;
  for (const node of site.nodes)
    if (camera.shows(spots[node.index], 10)) paintNode(frame, node, spots[node.index], radius);
  if (selected === undefined) return;
  circle(pen, spots[selected], radius + 7);
  pen.lineWidth = 2;
  pen.strokeStyle = palette.text;
  pen.stroke();
}

/** The discs that hold each of `nodes` 19 times in 20. */
export function paintUncertainty(frame: Frame, nodes: readonly SiteNode[], alpha: number): void {
  const { pen, spots, camera, palette } = frame;
  pen.save();
  pen.fillStyle = pen.strokeStyle = palette.muted;
  pen.lineWidth = 1;
  for (const { position, index } of nodes) {
    const radius = (position?.errorM ?? 0) * camera.scale;
    if (radius === 0 || !camera.shows(spots[index], radius)) continue;
    circle(pen, spots[index], radius);
    pen.globalAlpha = alpha / 7;
    pen.fill();
    pen.globalAlpha = alpha;
    pen.stroke();
  }
  pen.restore();
}

function shortName(id: string): string {
  const characters = [...id];
  return characters.length > LABEL.characters
    ? `${characters.slice(0, LABEL.characters - 1).join('')}…`
    : id;
}

/** Names as many nodes as there is room for, the notable ones first. */
export function paintLabels(frame: Frame): void {
  const { pen, site, spots, camera, palette, selected } = frame;
  const rankOf = ({ index, sink, state }: SiteNode): number =>
    2 * Number(index === selected) + Number(sink === true || state === 'offline');
  const named = site.nodes
    .filter(
      (node) =>
        camera.shows(spots[node.index]) &&
        (frame.spacing >= LABEL.leastSpacingPx || rankOf(node) > 0),
    )
    .sort((one, other) => rankOf(other) - rankOf(one));
  const taken: (Point & { width: number })[] = [];
  pen.font = FONT;
  pen.textAlign = 'center';
  for (const { id, index } of named) {
    const text = shortName(id);
    const { width } = pen.measureText(text);
    const x = Math.min(Math.max(spots[index].x, width / 2), camera.width - width / 2);
    const y = spots[index].y - radiusOf(frame) - (index === selected ? 13 : 7);
    const overlaps = (other: (typeof taken)[number]): boolean =>
      Math.abs(other.y - y) < LABEL.heightPx &&
      Math.abs(other.x - x) < (other.width + width) / 2 + 3;
    if (taken.some(overlaps)) continue;
    taken.push({ x, y, width });
    pen.fillStyle = `${palette.surface}c0`;
    pen.fillRect(x - width / 2 - 1, y - 9, width + 2, 11);
    pen.fillStyle = palette.text;
    pen.fillText(text, x, y);
  }
}

/** A bar of 1, 2 or 5 times a power of ten meters. */
export function paintScale({ pen, camera, palette }: Frame): void {
  const most = 100 / camera.scale;
  const power = 10 ** Math.floor(Math.log10(most));
  const meters = ([5, 2].find((times) => times * power <= most) ?? 1) * power;
  const [length, right, y] = [meters * camera.scale, camera.width - 14, camera.height - 10];
  pen.font = FONT;
  pen.textAlign = 'right';
  pen.fillStyle = palette.surface;
  pen.fillRect(right - length - 50, y - 14, length + 64, 24);
  pen.fillStyle = palette.muted;
  pen.fillRect(right - length, y - 4, length, 2);
  pen.fillText(`${Number(meters.toPrecision(1))} m`, right - length - 6, y);
}
