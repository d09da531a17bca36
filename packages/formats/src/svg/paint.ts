const GOLDEN_ANGLE_DEGREES = 137.508;

/** Hues a golden angle apart, in three shades, so that close numbers look unlike. */
export function paint(color: number): string {
  const hue = Math.round(210 + color * GOLDEN_ANGLE_DEGREES) % 360;
  return `hsl(${hue},75%,${[42, 58, 30][color % 3]}%)`;
}
