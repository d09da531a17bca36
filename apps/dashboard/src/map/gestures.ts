import type { Point } from './camera.js';
import type { Painter } from './painter.js';

export const ZOOM_STEP = 1.4;
const PAN_STEP_PX = 60;
/** A press that moves less than this is a click. */
const CLICK_PX = 6;

const pan =
  (right: number, down: number) =>
  (painter: Painter): void =>
    painter.move((camera) => camera.pan(right * PAN_STEP_PX, down * PAN_STEP_PX));

const KEYS = new Map<string, (painter: Painter) => void>([
  ['ArrowLeft', pan(1, 0)],
  ['ArrowRight', pan(-1, 0)],
  ['ArrowUp', pan(0, 1)],
  ['ArrowDown', pan(0, -1)],
  ['+', (painter) => painter.zoom(ZOOM_STEP)],
  ['=', (painter) => painter.zoom(ZOOM_STEP)],
  ['-', (painter) => painter.zoom(1 / ZOOM_STEP)],
  ['0', (painter) => painter.fit()],
]);

type Select = (id: string | undefined) => void;

const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => ({ x: offsetX, y: offsetY });
const distance = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y);

function followPointers(canvas: HTMLCanvasElement, painter: Painter, select: Select): void {
  const pressed = new Map<number, Point>();
  let travel = 0;
  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    travel = pressed.size === 0 ? 0 : Infinity;
    pressed.set(event.pointerId, pointOf(event));
  };
  canvas.onpointermove = (event) => {
    const [from, to] = [pressed.get(event.pointerId), pointOf(event)];
    if (!from) {
      canvas.title = painter.nodeAt(to) ?? '';
      canvas.style.cursor = canvas.title ? 'pointer' : '';
      return;
    }
    const pivot = [...pressed.values()].find((point) => point !== from);
    pressed.set(event.pointerId, to);
    travel += distance(from, to);
    if (travel < CLICK_PX) return;
    painter.move((camera) =>
      pivot
        ? camera.zoom((distance(to, pivot) + 1) / (distance(from, pivot) + 1), pivot)
        : camera.pan(to.x - from.x, to.y - from.y),
    );
  };
  canvas.onpointerup = (event) => {
    if (pressed.delete(event.pointerId) && travel < CLICK_PX)
      select(painter.nodeAt(pointOf(event)));
  };
  canvas.onpointercancel = (event) => pressed.delete(event.pointerId);
}

/** Dragging, pinching, the wheel and the keyboard. */
export function addGestures(canvas: HTMLCanvasElement, painter: Painter, select: Select): void {
  followPointers(canvas, painter, select);
  canvas.onwheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === event.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    painter.move((camera) => camera.zoom(ZOOM_STEP ** (-pixels / 150), pointOf(event)));
  };
  canvas.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const change = KEYS.get(event.key);
    if (change) change(painter);
    else if (event.key === 'Escape') select(undefined);
    else return;
    event.preventDefault();
  };
}
