export interface Point {
  x: number;
  y: number;
}

const ZOOM = { least: 0.5, most: 200 };
const MARGIN_PX = 34;

/** What part of the plane the canvas shows. Up is toward a greater y. */
export class Camera {
  width = 0;
  height = 0;
  /** Pixels for each unit of the plane. */
  scale = 1;
  /** Until the visitor moves it, it keeps every node in view. */
  isMoved = false;
  private center: Point = { x: 0, y: 0 };
  private fittedScale = 1;

  toScreen({ x, y }: Point): Point {
    return {
      x: this.width / 2 + (x - this.center.x) * this.scale,
      y: this.height / 2 - (y - this.center.y) * this.scale,
    };
  }

  shows({ x, y }: Point, marginPx = 0): boolean {
    return (
      x >= -marginPx && y >= -marginPx && x <= this.width + marginPx && y <= this.height + marginPx
    );
  }

  fit(points: readonly Point[]): void {
    const { left, right, bottom, top } = boundsOf(points);
    const scale = Math.min(
      Math.max(1, this.width - 2 * MARGIN_PX) / (right - left),
      Math.max(1, this.height - 2 * MARGIN_PX) / (top - bottom),
    );
    this.scale = this.fittedScale = Number.isFinite(scale) ? scale : 1;
    this.center = { x: (left + right) / 2, y: (bottom + top) / 2 };
    this.isMoved = false;
  }

  /** Moves the picture by so many pixels. */
  pan(right: number, down: number): void {
    this.center = { x: this.center.x - right / this.scale, y: this.center.y + down / this.scale };
    this.isMoved = true;
  }

  /** The pixel `around` stays where it is. */
  zoom(factor: number, around: Point = { x: this.width / 2, y: this.height / 2 }): void {
    const [right, down] = [around.x - this.width / 2, around.y - this.height / 2];
    const zoom = Math.min(
      ZOOM.most,
      Math.max(ZOOM.least, (factor * this.scale) / this.fittedScale),
    );
    this.pan(-right, -down);
    this.scale = zoom * this.fittedScale;
    this.pan(right, down);
  }

  centerOn(point: Point): void {
    this.center = point;
    this.isMoved = true;
  }
}

export function boundsOf(
  points: readonly Point[],
): Record<'left' | 'right' | 'bottom' | 'top', number> {
  const { x: left, y: bottom } = points.at(0) ?? { x: 0, y: 0 };
  const bounds = { left, right: left, bottom, top: bottom };
  for (const { x, y } of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

/** About the distance between adjacent points. */
export function spacingOf(points: readonly Point[]): number {
  const { left, right, bottom, top } = boundsOf(points);
  const [width, height] = [right - left, top - bottom];
  const alongLine = Math.max(width, height) / points.length;
  return Math.max(Math.sqrt((width * height) / points.length), alongLine) || 1;
}
