/** Follows the pointer that has just gone down on an element, until it is released. */
export function followDrag(start: PointerEvent, onMove: (dx: number, dy: number) => void): void {
  const handle = start.currentTarget as HTMLElement;
  const drag = new AbortController();
  const { signal } = drag;
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);
  handle.addEventListener('pointermove', (at) => onMove(at.clientX - start.clientX, at.clientY - start.clientY), {
    signal,
  });
  handle.addEventListener('lostpointercapture', () => drag.abort(), { signal });
}
