import type { Point } from '../../src/geometry/types.ts';
import type { Point3 } from '../../src/geometry/vectors.ts';
import { wheelFactor } from '../viewport/navigation.ts';
import type { Rig } from './rig.ts';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 4;
const RADIANS_PER_PIXEL = 0.008;
const KEY_TURN = Math.PI / 12;
const KEY_PIXELS = 40;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export interface PointerUses {
  /** With no pixel once the pointer has left, or has begun to move the view. */
  onHover?(pixel: Point | undefined): void;
  onClick?(pixel: Point, event: PointerEvent): void;
  onDoubleClick?(pixel: Point, event: MouseEvent): void;
}

/**
 * A drag of the left button orbits, and of any other, or with Shift, pans. The wheel zooms, and the arrows do as a drag.
 * Returns the function that undoes this.
 */
export function attachOrbiting(canvas: HTMLElement, rig: Rig, uses: () => PointerUses): () => void {
  const frame = canvas.parentElement as HTMLElement;
  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  const observer = new ResizeObserver(() => canvas.clientHeight && rig.resize(canvas.clientWidth, canvas.clientHeight));
  observer.observe(canvas);
  let drag: { last: PointerEvent; pans: boolean; pivot?: Point3; hasMoved?: boolean } | undefined;

  function pixelOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  function press(event: PointerEvent): void {
    event.preventDefault();
    // Leaving a field commits it, before the click takes its panel away.
    canvas.focus({ preventScroll: true, focusVisible: false });
    canvas.setPointerCapture(event.pointerId);
    const { scale, width } = rig.useEye.getState();
    const isClose = scale * rig.subject().size > 1.5 * width;
    const pivot = isClose ? rig.pointAt(pixelOf(event)) : rig.subject().middle;
    drag = { last: event, pans: event.button !== 0 || event.shiftKey, pivot };
  }
  function move(event: PointerEvent): void {
    if (!drag) {
      uses().onHover?.(pixelOf(event));
      return;
    }
    const [dx, dy] = [event.clientX - drag.last.clientX, event.clientY - drag.last.clientY];
    if (!drag.hasMoved && Math.hypot(dx, dy) < DRAG_PIXELS) return;
    if (!drag.hasMoved) uses().onHover?.(undefined);
    drag = { ...drag, last: event, hasMoved: true };
    if (drag.pans) rig.panBy(dx, dy);
    else rig.orbitBy(-dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL, drag.pivot);
  }
  function release(event: PointerEvent): void {
    if (drag && !drag.hasMoved) uses().onClick?.(pixelOf(event), event);
    drag = undefined;
  }
  function wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.shiftKey) rig.panBy(-event.deltaX, -event.deltaY);
    else rig.zoomBy(wheelFactor(event), pixelOf(event));
  }
  function key(event: KeyboardEvent): void {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const [x, y] = ARROWS[event.key];
    if (event.shiftKey) rig.panBy(x * KEY_PIXELS, y * KEY_PIXELS);
    else rig.orbitBy(-x * KEY_TURN, y * KEY_TURN);
  }

  frame.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  frame.addEventListener('wheel', wheel, options);
  canvas.addEventListener('keydown', key, options);
  canvas.addEventListener('pointerdown', press, options);
  canvas.addEventListener('pointermove', move, options);
  canvas.addEventListener('pointerup', release, options);
  canvas.addEventListener('pointerleave', () => uses().onHover?.(undefined), options);
  canvas.addEventListener('dblclick', (event) => uses().onDoubleClick?.(pixelOf(event), event), options);
  canvas.addEventListener('lostpointercapture', () => (drag = undefined), options);
  return () => {
    listening.abort();
    observer.disconnect();
  };
}
