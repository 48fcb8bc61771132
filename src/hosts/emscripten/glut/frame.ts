// A window's place in the page: a box that holds its canvas and the boxes of its subwindows.
import { mainCanvas } from '../runtime/page.js';

export interface Size {
  width: number;
  height: number;
}

export interface Rectangle extends Size {
  x: number;
  y: number;
}

const BOX_STYLE = 'position: relative; overflow: hidden; flex: none';
const CANVAS_STYLE = 'display: block; max-width: none; touch-action: none';
const FULL_SCREEN_STYLE =
  'position: fixed; inset: 0; z-index: 1000; overflow: hidden; background: #000; display: grid; place-items: center';

/** The page's own canvas goes to one top-level window at a time. */
let mainFrame: Frame | undefined;

export class Frame {
  readonly box: HTMLElement = document.createElement('div');
  readonly canvas: HTMLCanvasElement;
  isFullScreen = false;
  /** Hears of the sizes that the user gives the window, and that the screen gives it. */
  onResize: (size: Size) => void = () => {};
  /** Hears that the user has left full screen by the browser's own means. */
  onLeaveFullScreen: () => void = () => {};
  private readonly observer = new ResizeObserver(() => this.measure());
  /** The box's size when it was last set or measured. */
  private size: Size = { width: 0, height: 0 };
  /** In game mode the canvas keeps its pixels, and is stretched. */
  private isStretched = false;

  constructor(private readonly parent?: Frame) {
    const main = mainCanvas();
    if (parent || mainFrame) {
      this.canvas = document.createElement('canvas');
      this.canvas.tabIndex = 0;
      (parent?.box ?? mainFrame?.box.parentElement?.parentElement ?? document.body).append(this.box);
    } else {
      mainFrame = this;
      this.canvas = main;
      main.replaceWith(this.box);
    }
    this.box.append(this.canvas);
    if (parent) return;
    this.observer.observe(this.box);
    this.box.addEventListener(
      'fullscreenchange',
      () => this.isFullScreen && !document.fullscreenElement && this.onLeaveFullScreen(),
    );
  }

  get isMain(): boolean {
    return this === mainFrame;
  }

  /** The page lays out top-level windows, so only a subwindow takes the position. */
  place({ x, y, width, height }: Rectangle): void {
    const own = this.parent ? `position: absolute; left: ${x}px; top: ${y}px` : 'resize: both';
    const fitted = `width: min(100vw, 100vh * ${width / height}); height: auto`;
    const exact = `width: ${width}px; height: ${height}px`;
    const { cursor } = this.box.style;
    this.box.style.cssText = this.isFullScreen ? FULL_SCREEN_STYLE : `${BOX_STYLE}; ${exact}; ${own}`;
    if (this.box.hidden) this.box.style.display = 'none';
    this.canvas.style.cssText = `${CANVAS_STYLE}; ${this.isFullScreen && this.isStretched ? fitted : exact}`;
    this.box.style.cursor = cursor;
    this.size = { width, height };
  }

  /** Fills the page at once. A browser gives the whole screen only in answer to a click or a key. */
  enterFullScreen(isStretched: boolean): void {
    this.isFullScreen = true;
    this.isStretched = isStretched;
    const waiting = new AbortController();
    const request = (): void => {
      if (this.isFullScreen && !navigator.userActivation?.isActive) return;
      waiting.abort();
      // A refusal leaves it filling the page.
      if (this.isFullScreen) this.box.requestFullscreen?.().catch(() => {});
    };
    for (const type of ['pointerup', 'keydown']) addEventListener(type, request, { signal: waiting.signal });
    request();
  }

  leaveFullScreen(): void {
    this.isFullScreen = false;
    if (document.fullscreenElement === this.box) document.exitFullscreen().catch(() => {});
  }

  /** Puts a subwindow over its siblings, or under them. */
  restack(isOnTop: boolean): void {
    if (isOnTop) this.parent?.box.append(this.box);
    else this.parent?.canvas.after(this.box);
  }

  remove(): void {
    this.leaveFullScreen();
    this.observer.disconnect();
    this.box.replaceWith(...(this.isMain ? [this.canvas] : []));
    if (this.isMain) mainFrame = undefined;
  }

  private measure(): void {
    const { clientWidth: width, clientHeight: height } = this.box;
    const isSame = width === this.size.width && height === this.size.height;
    if (!isSame && width * height > 0 && !(this.isFullScreen && this.isStretched)) this.onResize({ width, height });
  }
}

/** What a full-screen window gets now. */
export const pageSize = (): Size => ({ width: innerWidth, height: innerHeight });
