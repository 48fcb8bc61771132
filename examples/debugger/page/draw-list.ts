// The list of draws. It holds only those near the chosen one, since a frame may have a hundred thousand.
import { element, find } from '../../site/dom.js';
import type { Draw } from '../frame/draws.js';

const MOST_ROWS = 300;
const STEPS: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -20, PageDown: 20 };

export class DrawList {
  private readonly list: HTMLElement = find('#draws');
  private readonly slider: HTMLInputElement = find('#draw-number');
  private draws: Draw[] = [];

  constructor(private readonly choose: (index: number) => void) {
    this.slider.addEventListener('input', () => choose(this.slider.valueAsNumber - 1));
    this.list.addEventListener('keydown', (event) => {
      if (!STEPS[event.key]) return;
      event.preventDefault();
      choose(Math.max(0, Math.min(this.slider.valueAsNumber - 1 + STEPS[event.key], this.draws.length - 1)));
    });
  }

  show(draws: Draw[], chosen: number): void {
    const { list, slider } = this;
    const hadFocus = list.contains(document.activeElement);
    this.draws = draws;
    Object.assign(slider, { max: draws.length, value: chosen + 1 });
    const first = Math.max(0, Math.min(chosen - MOST_ROWS / 2, draws.length - MOST_ROWS));
    const buttons = draws.slice(first, first + MOST_ROWS).map(({ title }, row) => {
      const index = first + row;
      const state = { ariaCurrent: `${index === chosen}`, tabIndex: index === chosen ? 0 : -1 };
      return element(
        'button',
        { type: 'button', ...state, onclick: () => this.choose(index) },
        `${index + 1}. ${title}`,
      );
    });
    list.replaceChildren(...buttons.map((button) => element('li', {}, button)));
    const current = buttons[chosen - first];
    const top = current.offsetTop - list.scrollTop;
    if (top < 0 || top + current.offsetHeight > list.clientHeight) list.scrollTop += top - list.clientHeight / 2;
    if (hadFocus) current.focus({ preventScroll: true });
  }
}
