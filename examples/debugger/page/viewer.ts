// Shows the open captures at the chosen draw, and answers the controls.
import { element, find } from '../../site/dom.js';
import { ARROWS, InspectorPanel } from '../../site/inspector/panel.js';
import type { Buffers, Frame } from '../frame/frame.js';
import { outlinesOf } from '../frame/geometry.js';
import { inspect } from '../frame/pixel.js';
import { TABS } from './details.js';
import { DrawList } from './draw-list.js';
import { paintBuffers, paintOutlines } from './picture.js';

/** A tall frame leaves room for the inspector under it. */
const TALLEST_VH = 62;

export class Viewer {
  frames: Frame[] = [];
  private index = 0;
  private tab = 'State';
  private pixel: number[] | undefined;
  /** The capture, draw and pixel whose history the panel has. */
  private inspected = '';
  private size: Pick<Buffers, 'width' | 'height'> = { width: 1, height: 1 };
  private isAsked = false;
  private readonly stage: HTMLElement = find('#stage');
  private readonly which: HTMLSelectElement = find('#which');
  private readonly channel: HTMLSelectElement = find('#channel');
  private readonly list = new DrawList((index) => this.choose(index));
  private readonly panel = new InspectorPanel(this.stage, {
    nudge: (dx, dy) => this.nudge(dx, dy),
    pickMiddle: () => this.pickAt(0.5, 0.5),
    close: () => this.pick(undefined),
  });

  /** `enqueue` runs one job on the captures at a time. */
  constructor(private readonly enqueue: (job: () => Promise<void>) => void) {
    for (const control of [this.which, this.channel, find('#outline')])
      control.addEventListener('change', () => this.choose(this.index));
    const tabs = Object.keys(TABS).map((name) => element('button', { type: 'button' }, name));
    for (const button of tabs) {
      button.addEventListener('click', () => {
        this.tab = button.textContent;
        this.refresh();
      });
    }
    find('#tabs').append(...tabs);
    this.stage.addEventListener('click', ({ clientX, clientY }) => {
      const { left, top, width, height } = this.stage.getBoundingClientRect();
      this.pickAt((clientX - left) / width, (clientY - top) / height);
    });
    this.stage.addEventListener('keydown', (event) => {
      if (event.key === 'Enter') this.pickAt(0.5, 0.5);
      else if (event.key === 'Escape') this.pick(undefined);
      else if (this.pixel && ARROWS[event.key]) this.nudge(...ARROWS[event.key]);
      else return;
      event.preventDefault();
    });
  }

  open(frames: Frame[], index: number, channel: string): void {
    this.frames = frames;
    this.pixel = undefined;
    this.inspected = '';
    this.which.replaceChildren(...frames.map(({ name }, i) => element('option', {}, `${'AB'[i]}: ${name}`)));
    this.which.hidden = find('#channel [value="difference"]').hidden = frames.length < 2;
    this.channel.value = channel;
    find('#workbench').hidden = false;
    this.choose(index);
  }

  private get frame(): Frame {
    return this.frames[this.which.selectedIndex];
  }

  private choose(index: number): void {
    this.index = Math.min(index, this.frame.draws.length - 1);
    this.list.show(this.frame.draws, this.index);
    this.refresh();
  }

  private pickAt(across: number, down: number): void {
    this.panel.reveal();
    this.pick([across * this.size.width, (1 - down) * this.size.height]);
  }

  private nudge(dx: number, dy: number): void {
    if (this.pixel) this.pick([this.pixel[0] + dx, this.pixel[1] + dy]);
  }

  private pick(pixel: number[] | undefined): void {
    this.pixel = pixel?.map(Math.floor);
    this.refresh();
  }

  /** However many changes come while one is shown, one more showing catches up with them. */
  private refresh(): void {
    this.stage.ariaBusy = 'true';
    for (const button of find('#tabs').children) button.ariaPressed = `${button.textContent === this.tab}`;
    if (this.isAsked) return;
    this.isAsked = true;
    this.enqueue(async () => {
      this.isAsked = false;
      await this.show().finally(() => {
        this.stage.ariaBusy = `${this.isAsked}`;
      });
    });
  }

  private async show(): Promise<void> {
    const { frame, index, stage } = this;
    const channel = this.channel.value;
    const other = channel === 'difference' ? this.frames.find((each) => each !== frame) : undefined;
    const [buffers, others] = await Promise.all([frame.buffersAfter(index), other?.buffersAfter(index)]);
    const { width, height } = buffers;
    const isOutlined = find<HTMLInputElement>('#outline').checked && !other;
    this.size = buffers;
    paintBuffers(find('#screen'), channel, buffers, others);
    paintOutlines(find('#wires'), buffers, isOutlined ? outlinesOf(frame.player, frame.draws[index]) : []);
    stage.style.maxWidth = `${(TALLEST_VH * Math.max(width, 1)) / Math.max(height, 1)}vh`;
    find('#target').textContent = frame.destinations[index].text;
    find('#details').replaceChildren(...(await TABS[this.tab](frame, index)));

    const within = (place: number, axis: number): number => Math.max(0, Math.min(place, [width, height][axis] - 1));
    this.pixel = width * height > 0 ? this.pixel?.map(within) : undefined;
    this.panel.mark(this.pixel, width, height);
    const place = `${this.which.selectedIndex} ${index} ${this.pixel}`;
    if (place !== this.inspected) this.panel.show(this.pixel && (await inspect(frame, index, buffers, this.pixel)));
    this.inspected = place;
  }
}
