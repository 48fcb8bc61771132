// Brings the views up to date. One update runs at a time, and changes made meanwhile are folded into the next.
import type { FrameMaps } from 'tilegl';
import { find } from '../../site/dom.js';
import { type Findings, gatherFindings } from '../../site/inspector/findings.js';
import { showOverlay } from '../../site/inspector/overlays.js';
import type { InspectorPanel } from '../../site/inspector/panel.js';
import type { Scene } from '../scene/scene.js';
import { partNames } from '../scene/shapes.js';
import { frameOf, hasPixel, isModel, type Settings, type Side, sideAt } from '../settings/settings.js';
import { showTexturePanel, textureViewOf } from '../views/texture-panel.js';
import { showError } from './messages.js';
import type { Store } from './store.js';

const SLOW_FIRST_USE = 'the first time compiles a kernel, which can take several seconds';
const MOST_PLOTTED_AT_ONCE = 10_000;
const DRAG_PAUSE_MS = 100;

export class Renderer {
  private isRunning = false;
  private isStale = false;
  /** What the frame shows. Choosing another pixel leaves it alone. */
  private drawnKey = '';

  constructor(
    private readonly scene: Scene,
    private readonly store: Store,
    private readonly inspector: InspectorPanel,
  ) {}

  request(): void {
    this.isStale = true;
    if (!this.isRunning) void this.run();
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    const stage = find('#stage');
    stage.ariaBusy = 'true';
    while (this.isStale) {
      await new Promise(requestAnimationFrame);
      this.isStale = false;
      await this.update(this.store.settings, this.store.shownSide).catch(showError);
    }
    stage.ariaBusy = 'false';
    this.isRunning = false;
  }

  private async update(settings: Settings, shownSide: Side): Promise<void> {
    const { scene } = this;
    const { view } = settings;
    const key = JSON.stringify([{ ...settings, view: { ...view, x: 0, y: 0 } }, scene.revision]);
    if (key !== this.drawnKey) await this.drawFrame(settings);
    this.drawnKey = key;

    const side = hasPixel(view) ? sideAt(view, view.x) : shownSide;
    const findings = hasPixel(view) ? await this.inspect(settings, side) : undefined;
    const parts = isModel(view.shape) ? [] : partNames(view.shape);
    this.inspector.show(findings, (index) => parts[index - 1] ?? 'part of the model');
    // A large model is slow to plot, so during a drag the picture goes first.
    const triangles = scene.draws[side].reduce((sum, draw) => sum + draw.triangles.length / 3, 0);
    if (triangles > MOST_PLOTTED_AT_ONCE) await new Promise((resolve) => setTimeout(resolve, DRAG_PAUSE_MS));
    if (triangles > MOST_PLOTTED_AT_ONCE && this.isStale) return;
    await showTexturePanel(scene, settings, side, this.inspector.sample);
  }

  private async drawFrame(settings: Settings): Promise<void> {
    const { scene } = this;
    const { overlay } = settings.view;
    find('#busy').textContent = overlay === 'none' ? 'Drawing…' : `Measuring the frame; ${SLOW_FIRST_USE}…`;
    const { width, height } = frameOf(settings.view);
    scene.gl.resize(width, height);
    Object.assign(find('#overlay'), { width, height });
    let maps: FrameMaps | undefined;
    if (overlay === 'none') scene.draw(settings);
    else maps = await scene.gl.inspectFrame(() => scene.draw(settings));
    await scene.gl.finish();
    showOverlay(find('#overlay'), find('#legend'), overlay, maps);
  }

  private inspect(settings: Settings, side: Side): Promise<Findings> {
    const { scene } = this;
    const { x, y } = settings.view;
    find('#busy').textContent = `Inspecting; ${SLOW_FIRST_USE}…`;
    // The inspector's kernel is slow, so the scissor keeps it to the one pixel.
    const draw = (): void => scene.drawSide(settings, side, [x, y, 1, 1]);
    scene.bindSide(settings, side);
    return gatherFindings(scene.gl, x, y, draw, (sample) => textureViewOf(scene, settings, side, sample));
  }
}
