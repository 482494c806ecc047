import { eventPixel, panBy, resizeCamera, zoomBy } from './camera.ts';

export function wheelFactor(event: WheelEvent): number {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 32;
  // A pinch on a touchpad arrives as small steps with Ctrl held.
  return Math.exp(-Math.max(-0.5, Math.min(0.5, pixels * (event.ctrlKey ? 0.01 : 0.002))));
}

/** The wheel zooms; the middle or right button pans. Returns the function that undoes this. */
export function attachNavigation(element: HTMLElement): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true, passive: false };
  const observer = new ResizeObserver(() => resizeCamera(element.clientWidth, element.clientHeight));
  observer.observe(element);
  let last: PointerEvent | undefined;

  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      zoomBy(wheelFactor(event), eventPixel(event));
    },
    options,
  );
  element.addEventListener(
    'pointerdown',
    (event) => {
      if (event.button === 0) return;
      last = event;
      element.setPointerCapture(event.pointerId);
      event.preventDefault();
      event.stopPropagation();
    },
    options,
  );
  element.addEventListener(
    'pointermove',
    (event) => {
      if (!last) return;
      panBy(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    },
    options,
  );
  element.addEventListener('lostpointercapture', () => (last = undefined), options);
  return () => {
    listening.abort();
    observer.disconnect();
  };
}
