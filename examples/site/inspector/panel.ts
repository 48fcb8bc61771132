// The inspector's panel, which the lab, the playground and the debugger share.
import type { TextureSample } from 'tilegl';
import { element, find } from '../dom.js';
import { FACE_NAMES, type Findings, mainFragment, REACH, SIDE } from './findings.js';
import { drawCloseUp, drawPyramid } from './footprint.js';
import { colorChip, countOf, type DrawNamer, historyItems } from './history.js';
import './inspector.css';
import { MARKUP } from './markup.js';
import { INK, penOf, strokeOutlined } from './texels.js';
import type { TextureView } from './texture-view.js';

const CLOSE_UP_SIDE = 330;

/** The step to the next pixel, whose y counts upwards, for each key. */
export const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** What the panel's buttons ask of the page. */
export interface InspectorActions {
  nudge(dx: number, dy: number): void;
  pickMiddle(): void;
  close(): void;
  /** Hears which of the pixel's look-ups the diagrams now show. */
  onSample?(): void;
}

function drawMagnifier(canvas: HTMLCanvasElement, pixels: Uint8Array): void {
  const pen = penOf(canvas);
  const cell = canvas.width / SIDE;
  for (let i = 0; i < SIDE * SIDE; i++) {
    pen.fillStyle = `rgb(${pixels.subarray(4 * i, 4 * i + 3).join(' ')})`;
    pen.fillRect((i % SIDE) * cell, (SIDE - 1 - Math.floor(i / SIDE)) * cell, cell, cell);
  }
  pen.rect(REACH * cell, REACH * cell, cell, cell);
  strokeOutlined(pen, INK.footprint, 3);
}

function closeUpsOf(sample: TextureSample, view: TextureView): HTMLElement[] {
  return sample.levels.map((read) => {
    const ariaLabel = `The texels read from level ${read.level}`;
    const canvas = element('canvas', { width: CLOSE_UP_SIDE, height: CLOSE_UP_SIDE, role: 'img', ariaLabel });
    drawCloseUp(canvas, view, sample, read);
    const caption = `Level ${read.level}, ${read.size[0]}×${read.size[1]}: ${Math.round(100 * read.weight)}%`;
    return element('figure', {}, canvas, element('figcaption', {}, caption));
  });
}

function captionOf({ names }: Findings, { target, face }: TextureSample): string {
  const planes: Record<string, string> = {
    TEXTURE_CUBE_MAP: ` of face ${FACE_NAMES[face]}`,
    TEXTURE_3D: ' of the slice at r',
  };
  return `Mip pyramid${planes[names.targets[target]] ?? ''}; unread levels are dimmed`;
}

/** Fills the page's `<section id="inspector" class="card">`. */
export class InspectorPanel {
  private readonly section: HTMLElement = find('#inspector');
  private findings: Findings | undefined;
  private awaitsReveal = false;

  /** `picture` takes the focus when a button that had it goes away. */
  constructor(
    private readonly picture: HTMLElement,
    actions: InspectorActions,
  ) {
    this.section.innerHTML = MARKUP;
    for (const button of this.section.querySelectorAll<HTMLButtonElement>('button[data-arrow]')) {
      button.addEventListener('click', () => actions.nudge(...ARROWS[button.dataset.arrow as string]));
    }
    for (const [id, action] of Object.entries({
      '#inspect-middle': actions.pickMiddle,
      '#close-inspector': actions.close,
    })) {
      find(id).addEventListener('click', () => {
        action();
        picture.focus({ preventScroll: true });
      });
    }
    find('#magnifier-figure').addEventListener('keydown', (event) => {
      if (!ARROWS[event.key]) return;
      event.preventDefault();
      actions.nudge(...ARROWS[event.key]);
    });
    find('#look-up').addEventListener('change', () => {
      this.showDiagrams();
      actions.onSample?.();
    });
  }

  /** The look-up that the diagrams show. */
  get sample(): TextureSample | undefined {
    return this.samples[find<HTMLSelectElement>('#look-up').selectedIndex];
  }

  private get samples(): TextureSample[] {
    const { findings } = this;
    return (findings && mainFragment(findings.history)?.shading?.samples.slice(0, findings.views.length)) ?? [];
  }

  /** Puts the page's `#marker` over a pixel of a picture of this size. */
  mark(pixel: number[] | undefined, width: number, height: number): void {
    const marker = Object.assign(find('#marker'), { hidden: !pixel });
    if (!pixel) return;
    marker.style.left = `${(100 * (pixel[0] + 0.5)) / width}%`;
    marker.style.top = `${100 - (100 * (pixel[1] + 0.5)) / height}%`;
  }

  /** Without findings, it invites a pick. */
  show(findings: Findings | undefined, nameDraw?: DrawNamer): void {
    this.findings = findings;
    find('#findings').hidden = find('#inspector-actions').hidden = !findings;
    find('#invitation').hidden = Boolean(findings);
    if (!findings) {
      find('#pixel').replaceChildren();
      return;
    }
    const { history } = findings;
    const fragments = countOf(history.fragments.filter(({ draw }) => draw.kind !== 'clear').length, 'fragment');
    find('#pixel').replaceChildren(`(${history.x}, ${history.y}) is `, colorChip(history.color), `, from ${fragments}`);
    drawMagnifier(find('#magnifier'), findings.surroundings);
    this.offerSamples();
    this.showDiagrams();
    // Someone who is watching the weights should not lose them at each nudge.
    const showsTexels = document.querySelector('#history dd details[open]') !== null;
    find('#history').replaceChildren(...historyItems(findings, nameDraw));
    for (const table of document.querySelectorAll<HTMLDetailsElement>('#history dd details')) table.open = showsTexels;
    if (this.awaitsReveal) this.scrollToShow();
    this.awaitsReveal = false;
  }

  /** Brings the panel into view, now and again when the findings have made it taller. Call it when a pixel is picked. */
  reveal(): void {
    this.awaitsReveal = true;
    if (!this.findings) find('#pixel').textContent = 'Inspecting; the first time compiles a kernel…';
    this.scrollToShow();
  }

  /** Until the panel's start shows, and further as long as the picture stays on the screen. */
  private scrollToShow(): void {
    const { top, height } = this.section.getBoundingClientRect();
    const wanted = top + Math.min(height, innerHeight / 2) - innerHeight;
    const needed = top + Math.min(height, innerHeight / 4) - innerHeight;
    const distance = Math.max(needed, Math.min(wanted, this.picture.getBoundingClientRect().top));
    const behavior = matchMedia('(prefers-reduced-motion: reduce)').matches ? 'instant' : 'smooth';
    if (distance > 0) scrollBy({ top: distance, behavior });
  }

  private offerSamples(): void {
    const menu = find<HTMLSelectElement>('#look-up');
    const chosen = Math.max(0, Math.min(menu.selectedIndex, this.samples.length - 1));
    menu.replaceChildren(
      ...this.samples.map(({ unit }, i) => element('option', {}, `Look-up ${i + 1}, on unit ${unit}`)),
    );
    Object.assign(menu, { selectedIndex: chosen, hidden: this.samples.length < 2 });
  }

  private showDiagrams(): void {
    const { sample, findings } = this;
    const view = findings?.views[find<HTMLSelectElement>('#look-up').selectedIndex];
    find('#pyramid-figure').hidden = find('#marks').hidden = !view;
    find('#close-ups').replaceChildren(...(sample && view ? closeUpsOf(sample, view) : []));
    if (!findings || !sample || !view) return;
    drawPyramid(find('#pyramid'), view, sample);
    find('#pyramid-figure figcaption').textContent = captionOf(findings, sample);
  }
}
