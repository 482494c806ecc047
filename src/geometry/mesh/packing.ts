import { deflateSync, inflateSync } from 'fflate';
import type { Triangles } from '../solid/triangles.ts';
import { MAX_TRIANGLES } from './read.ts';

/** The numbers of points and of triangles, and the bytes in a coordinate. */
const HEADER = 12;

/** Puts all first bytes first, then all second ones, and so on: they compress far better. */
function transposed(bytes: Uint8Array, columns: number): Uint8Array<ArrayBuffer> {
  const rows = bytes.length / columns;
  return new Uint8Array(bytes.length).map((_, i) => bytes[(i % rows) * columns + Math.floor(i / rows)]);
}

/** Base 64 of a header and two deflated tables: coordinates, and each corner's point less the one before. */
export function pack({ points, triangles }: Triangles): string {
  const coordinates = points.every((value) => Math.fround(value) === value)
    ? Float32Array.from(points)
    : points.slice();
  const steps = triangles.map((point, i) => point - (triangles[i - 1] ?? 0));
  const body = new Uint8Array(coordinates.byteLength + steps.byteLength);
  body.set(transposed(new Uint8Array(coordinates.buffer), 3 * coordinates.BYTES_PER_ELEMENT));
  body.set(transposed(new Uint8Array(steps.buffer), 4), coordinates.byteLength);
  const header = Uint32Array.of(points.length / 3, triangles.length / 3, coordinates.BYTES_PER_ELEMENT);
  const text: string[] = [];
  for (const bytes of [new Uint8Array(header.buffer), deflateSync(body, { level: 4 })]) {
    for (let i = 0; i < bytes.length; i += 8192) text.push(String.fromCharCode(...bytes.subarray(i, i + 8192)));
  }
  return btoa(text.join(''));
}

/** Nothing, if the text is not what `pack` gives. */
export function unpack(data: string): Triangles | undefined {
  try {
    const text = atob(data);
    const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    const [pointCount, triangleCount, width] = new Uint32Array(bytes.buffer, 0, 3);
    if (triangleCount > 2 * MAX_TRIANGLES || pointCount > 3 * triangleCount || (width !== 4 && width !== 8))
      return undefined;
    const split = 3 * width * pointCount;
    const body = inflateSync(bytes.subarray(HEADER), { out: new Uint8Array(split + 12 * triangleCount) });
    const { buffer } = transposed(body.subarray(0, split), pointCount);
    const points = width === 4 ? Float64Array.from(new Float32Array(buffer)) : new Float64Array(buffer);
    const triangles = new Int32Array(transposed(body.subarray(split), 3 * triangleCount).buffer);
    for (let i = 1; i < triangles.length; i++) triangles[i] += triangles[i - 1];
    const isSound = points.every(Number.isFinite) && triangles.every((point) => point >= 0 && point < pointCount);
    return isSound && triangles.length === 3 * triangleCount ? { points, triangles } : undefined;
  } catch {
    return undefined;
  }
}
