// Tells a drag on a picture from a click, for a mouse, a pen or a finger.

/** A press that moves no further, in CSS pixels, is a click. */
const CLICK_SLACK = 4;
const DEGREES_A_PIXEL = 0.4;
const ZOOM_A_NOTCH = 1.08;

export interface PictureGestures {
  /** Called at each press. What it returns hears how far the drag has turned since, in degrees right and down. */
  startDrag(): (across: number, down: number) => void;
  /** The place is from 0 to 1, from the top left. */
  pick(across: number, down: number): void;
  /** Over 1 moves away. */
  zoom(factor: number): void;
}

export function followPointer(picture: HTMLElement, gestures: PictureGestures): void {
  let press:
    | { id: number; x: number; y: number; isDrag: boolean; turn(across: number, down: number): void }
    | undefined;
  picture.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || press) return;
    press = { id: event.pointerId, x: event.clientX, y: event.clientY, isDrag: false, turn: gestures.startDrag() };
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener('pointermove', (event) => {
    if (press?.id !== event.pointerId) return;
    const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
    press.isDrag ||= Math.hypot(dx, dy) > CLICK_SLACK;
    if (press.isDrag) press.turn(DEGREES_A_PIXEL * dx, DEGREES_A_PIXEL * dy);
  });
  picture.addEventListener('pointerup', (event) => {
    if (press?.id !== event.pointerId || press.isDrag) return;
    const box = picture.getBoundingClientRect();
    gestures.pick((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  });
  picture.addEventListener('lostpointercapture', (event) => {
    if (press?.id === event.pointerId) press = undefined;
  });
  const onWheel = (event: WheelEvent): void => {
    // Until the picture has been chosen, the wheel scrolls the page past it.
    if (document.activeElement !== picture || event.deltaY === 0) return;
    event.preventDefault();
    gestures.zoom(event.deltaY > 0 ? ZOOM_A_NOTCH : 1 / ZOOM_A_NOTCH);
  };
  picture.addEventListener('wheel', onWheel, { passive: false });
}
