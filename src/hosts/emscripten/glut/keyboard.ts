// Sends the page's keys to a window.
import { post, wake } from './events.js';
import { isBrowsersKey, type Key, keyOf, modifiersOf } from './keys.js';
import { hoveredWindow, pointerIn } from './pointer.js';
import { session } from './settings.js';
import { exists, type GlutWindow, windows } from './windows.js';

/** The keys that are down, by their place on the keyboard. A release goes where its press went. */
const held = new Map<string, { window: GlutWindow; key: Key }>();

const takesKeys = ({ callbacks }: GlutWindow): boolean =>
  Boolean(callbacks.Keyboard || callbacks.KeyboardUp || callbacks.Special || callbacks.SpecialUp);

/** The window under the pointer, as in X, or else the focused one, or else the first; or its parent if it takes no keys. */
function listener(): GlutWindow | undefined {
  const shown = [...windows.values()].filter(({ isShown }) => isShown);
  const hovered = hoveredWindow();
  let window =
    hovered && exists(hovered) ? hovered : shown.find(({ frame }) => frame.canvas === document.activeElement);
  while (window && !takesKeys(window)) window = window.parent;
  const takers = shown.filter(takesKeys);
  return window ?? takers.findLast(({ frame }) => frame.isFullScreen) ?? takers[0];
}

const isForPage = ({ target }: KeyboardEvent): boolean =>
  target instanceof HTMLElement &&
  (target.isContentEditable || target.matches('input, textarea, select, button, a[href]'));

function onKeyDown(event: KeyboardEvent): void {
  const [window, key] = [listener(), keyOf(event)];
  if (!window || !key || isForPage(event)) return;
  if (takesKeys(window) && !isBrowsersKey(event)) event.preventDefault();
  if (event.repeat && (window.ignoresKeyRepeat || !session.repeatsKeys)) return;
  held.set(event.code, { window, key });
  post(window, key.kind, [key.value, ...pointerIn(window)], modifiersOf(event));
}

/** It reports the character that went down, though Shift may have changed since: otherwise a game's key would stick. */
function release(code: string, modifiers: number): void {
  const { window, key } = held.get(code) ?? {};
  held.delete(code);
  if (window && key) post(window, `${key.kind}Up`, [key.value, ...pointerIn(window)], modifiers);
}

function onKeyUp(event: KeyboardEvent): void {
  release(event.code, modifiersOf(event));
}

function onBlur(): void {
  for (const code of [...held.keys()]) release(code, 0);
}

/** Calling it again adds nothing. */
export function listenToPage(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', onKeyUp);
  addEventListener('blur', onBlur);
  document.addEventListener('visibilitychange', wake);
}
