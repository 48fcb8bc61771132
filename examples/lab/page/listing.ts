// The calls for the current settings, ready to copy.
import { element, find } from '../../site/dom.js';
import { type Language, printCalls } from '../scene/calls.js';
import type { Scene } from '../scene/scene.js';
import type { Store } from './store.js';

export function connectListing(scene: Scene, store: Store): void {
  const [code, language, note] = [find('#calls'), find<HTMLSelectElement>('#language'), find('#copied')];
  let previous: string[] = [];
  const print = (): void => {
    const { view, [store.shownSide]: look } = store.settings;
    find('#calls-side').textContent = view.split ? `for the ${store.shownSide} side` : '';
    const lines = printCalls(scene.callsFor(view, look), language.value as Language).split('\n');
    if (lines.join() === previous.join()) return;
    const classOf = (line: string): string =>
      line.startsWith('//') ? 'comment' : previous.length > 0 && !previous.includes(line) ? 'changed' : '';
    code.replaceChildren(...lines.map((line) => element('span', { className: classOf(line) }, `${line}\n`)));
    note.textContent = '';
    previous = lines;
  };
  language.addEventListener('change', () => {
    previous = [];
    print();
  });
  find('#copy').addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(code.textContent ?? '');
      note.textContent = 'Copied.';
    } catch {
      getSelection()?.selectAllChildren(code);
      note.textContent = 'The browser kept the clipboard closed. The calls are selected for you to copy.';
    }
  });
  store.watch(print);
}
