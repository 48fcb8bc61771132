// Tells when the browser has put a canvas's frame on the screen, which no event does.

export type Canvas = HTMLCanvasElement | OffscreenCanvas;

/** The element that an OffscreenCanvas was transferred from, where that was seen. */
export const placeholders: WeakMap<object, HTMLCanvasElement> = new WeakMap();

/** The canvases that a page has taken pictures from. */
export const picturedCanvases: WeakSet<object> = new WeakSet();

/** An observer's first report follows the next rendering of the page, and with it that frame's animation callbacks. */
function afterRendering(element: HTMLCanvasElement, then: (isShown: boolean) => void): () => void {
  const observer = new IntersectionObserver(() => {
    observer.disconnect();
    then(element.isConnected);
  });
  return () => observer.observe(element);
}

/** A worker cannot tell whether its canvas has an element. One that it takes no pictures from must have. */
const afterWorkersTask = (canvas: Canvas, then: (isShown: boolean) => void) => (): void =>
  void setTimeout(() => then(!picturedCanvases.has(canvas)));

/** Returns a function to call at each draw; or none, if the canvas is never on the screen. */
export function watchCompositing(canvas: Canvas, onComposited: () => void): (() => void) | undefined {
  let isWaiting = false;
  const then = (isShown: boolean): void => {
    isWaiting = false;
    if (isShown) onComposited();
  };
  const element = 'isConnected' in canvas ? canvas : placeholders.get(canvas);
  if (!element && globalThis.document) return undefined;
  const wait = element ? afterRendering(element, then) : afterWorkersTask(canvas, then);
  return () => {
    if (!isWaiting) wait();
    isWaiting = true;
  };
}
