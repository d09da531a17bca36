// A symmetric 3 × 3 matrix is six numbers in a row: xx, xy, xz, yy, yz, zz.

export function addOuter(blocks: Float64Array, at: number, x: number, y: number, z: number): void {
  blocks[at] += x * x;
  blocks[at + 1] += x * y;
  blocks[at + 2] += x * z;
  blocks[at + 3] += y * y;
  blocks[at + 4] += y * z;
  blocks[at + 5] += z * z;
}

export function trace(blocks: Float64Array, at: number): number {
  return blocks[at] + blocks[at + 3] + blocks[at + 5];
}

/** Inverts the block in place, after adding `ridge` to its diagonal. */
export function invert(blocks: Float64Array, at: number, ridge: number): void {
  const xx = blocks[at] + ridge;
  const xy = blocks[at + 1];
  const xz = blocks[at + 2];
  const yy = blocks[at + 3] + ridge;
  const yz = blocks[at + 4];
  const zz = blocks[at + 5] + ridge;
  const minorX = yy * zz - yz * yz;
  const minorY = xz * yz - xy * zz;
  const minorZ = xy * yz - xz * yy;
  const scale = 1 / (xx * minorX + xy * minorY + xz * minorZ);
  blocks[at] = minorX * scale;
  blocks[at + 1] = minorY * scale;
  blocks[at + 2] = minorZ * scale;
  blocks[at + 3] = (xx * zz - xz * xz) * scale;
  blocks[at + 4] = (xy * xz - xx * yz) * scale;
  blocks[at + 5] = (xx * yy - xy * xy) * scale;
}

/** Multiplies each three numbers of `vector` by their block. */
export function multiplyBlocks(
  blocks: Float64Array,
  vector: Float64Array,
  out: Float64Array,
): void {
  for (let row = 0, at = 0; row < vector.length; row += 3, at += 6) {
    const x = vector[row];
    const y = vector[row + 1];
    const z = vector[row + 2];
    out[row] = blocks[at] * x + blocks[at + 1] * y + blocks[at + 2] * z;
    out[row + 1] = blocks[at + 1] * x + blocks[at + 3] * y + blocks[at + 4] * z;
    out[row + 2] = blocks[at + 2] * x + blocks[at + 4] * y + blocks[at + 5] * z;
  }
}
