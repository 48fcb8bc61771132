// Tells when the browser has put a canvas's frame on the screen, which no event does.

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The element that an OffscreenCanvas was transferred from, where that was seen. */
export const placeholders: WeakMap<object, HTMLCanvasElement> = new WeakMap();

/** The canvases that a page has taken pictures from. */
export const picturedCanvases: WeakSet<object> = new WeakSet();

/** A page that has stopped drawing is left in peace after this many frames. */
const IDLE_FRAMES = 16;

/** An observer's first report on an element comes with the page's next rendering, after its animation callbacks. */
function watchElement(element: HTMLCanvasElement, onComposited: () => void): () => void {
  let isDrawn = false;
  let framesLeft = 0;
  const onRendered = (): void => {
    late.takeRecords();
    for (const observer of [prompt, late]) observer.disconnect();
    if (isDrawn && element.isConnected) onComposited();
    isDrawn = false;
  };
  // This reports within the frame. It raises an error if it is begun from a page's own, so it is begun in every frame.
  const prompt = new ResizeObserver(onRendered);
  // This reports in a task, which the next frame may overtake. It serves for the first frame after a pause.
  const late = new IntersectionObserver(onRendered);
  const tick = (): void => {
    prompt.observe(element);
    if (--framesLeft > 0) requestAnimationFrame(tick);
  };
  const keepTicking = (): void => {
    if (framesLeft === 0) requestAnimationFrame(tick);
    framesLeft = IDLE_FRAMES;
  };
  keepTicking();
  return () => {
    if (!isDrawn) late.observe(element);
    isDrawn = true;
    keepTicking();
  };
}

/** A worker cannot tell whether its canvas has an element. One that it takes no pictures from must have. */
function watchInWorker(canvas: Canvas, onComposited: () => void): () => void {
  let isDrawn = false;
  const afterTask = (): void => {
    isDrawn = false;
    if (!picturedCanvases.has(canvas)) onComposited();
  };
  return () => {
    if (!isDrawn) setTimeout(afterTask);
    isDrawn = true;
  };
}

/** Returns a function to call at each draw; or none, if the canvas is never on the screen. */
export function watchCompositing(canvas: Canvas, onComposited: () => void): (() => void) | undefined {
  const element = 'isConnected' in canvas ? canvas : placeholders.get(canvas);
  if (element) return watchElement(element, onComposited);
  return globalThis.document ? undefined : watchInWorker(canvas, onComposited);
}
