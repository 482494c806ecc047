import { create } from 'zustand';
import type { Bounds, Point } from '../../src/geometry/types.ts';
import { type Camera, toScreen } from '../../src/report/drawing/view.ts';

export { type Camera, toScreen };

/** Room round a fitted part for its glyphs, the legend and the toolbars. */
const MARGIN = { side: 112, top: 112, bottom: 140 };
const SCALE_RANGE = [1e-6, 1e12];

export const useCamera = create<Camera>(() => ({ center: [60, 40], scale: 4, width: 800, height: 600 }));

/** What is kept in view as the viewport changes size, until the user pans or zooms. */
let fitted: Bounds | undefined;

export function toModel({ center, scale, width, height }: Camera, [x, y]: Point): Point {
  return [center[0] + (x - width / 2) / scale, center[1] - (y - height / 2) / scale];
}

export function eventPixel({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = (document.getElementById('viewport') as HTMLElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function eventPoint(event: { clientX: number; clientY: number }): Point {
  return toModel(useCamera.getState(), eventPixel(event));
}

export function fitBounds(bounds: Bounds): void {
  const [minX, minY, maxX, maxY] = bounds;
  const { width, height } = useCamera.getState();
  const scale = Math.min(
    Math.max(0.93 * width - 2 * MARGIN.side, width / 3) / (maxX - minX),
    Math.max(height - MARGIN.top - MARGIN.bottom, height / 3) / (maxY - minY),
  );
  if (!Number.isFinite(scale) || scale <= 0) return;
  fitted = bounds;
  const shift = (MARGIN.bottom - MARGIN.top) / 2 / scale;
  useCamera.setState({ scale, center: [(minX + maxX) / 2, (minY + maxY) / 2 - shift] });
}

export function resizeCamera(width: number, height: number): void {
  // A hidden viewport has no size, and nothing could be fitted to it.
  if (width === 0 || height === 0) return;
  useCamera.setState({ width, height });
  if (fitted) fitBounds(fitted);
}

export function panBy(dx: number, dy: number): void {
  fitted = undefined;
  useCamera.setState(({ center, scale }) => ({ center: [center[0] - dx / scale, center[1] + dy / scale] }));
}

/** Keeps the model's point under `pixel` where it is. */
export function zoomBy(factor: number, pixel?: Point): void {
  fitted = undefined;
  const camera = useCamera.getState();
  const [x, y] = pixel ? toModel(camera, pixel) : camera.center;
  const scale = Math.min(Math.max(camera.scale * factor, SCALE_RANGE[0]), SCALE_RANGE[1]);
  const ratio = camera.scale / scale;
  useCamera.setState({ scale, center: [x + (camera.center[0] - x) * ratio, y + (camera.center[1] - y) * ratio] });
}

/** Brings a point to the middle, with at least `span` of the model in view round it. */
export function lookAt([x, y]: readonly number[], span: number): void {
  fitted = undefined;
  useCamera.setState(({ width, height, scale }) => ({
    center: [x, y],
    scale: Math.max(scale, Math.min(width, height) / span),
  }));
}
