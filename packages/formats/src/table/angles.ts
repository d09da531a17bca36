const ANGLE =
  /^([NSEW])?\s*([+-])?(\d{1,3}(?:[.,]\d+)?)\s*(?:[°º]\s*)?(?:(?<=[°º\s])(\d\d?(?:[.,]\d+)?)\s*['′’]\s*(?:(\d\d?(?:[.,]\d+)?)\s*(?:["″”]|''|′′)\s*)?)?([NSEW])?$/i;

/** Degrees from `47.5°`, `47.5 S` or `47°30′00″S`. NaN if the cell is none of these. */
export function parseAngle(cell: string, axis: 'lat' | 'lon'): number {
  const [, before, sign, whole, minutes = '0', seconds = '0', after] = ANGLE.exec(cell) ?? [];
  const side = (before ?? after ?? '').toUpperCase();
  if (!whole || (side && (sign || !(axis === 'lat' ? 'NS' : 'EW').includes(side)))) return NaN;
  const [degrees, ...parts] = [whole, minutes, seconds].map((part) =>
    Number(part.replace(',', '.')),
  );
  if (parts.some((part) => part >= 60)) return NaN;
  return (
    (sign === '-' || side === 'S' || side === 'W' ? -1 : 1) *
    (degrees + parts[0] / 60 + parts[1] / 3600)
  );
}
