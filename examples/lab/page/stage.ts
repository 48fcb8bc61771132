// The picture as a control: orbiting, choosing a pixel, and the marks that lie over it.
import { find } from '../../site/dom.js';
import { ARROWS, InspectorPanel } from '../../site/inspector/panel.js';
import { followPointer } from '../../site/picture-pointer.js';
import type { Field } from '../settings/fields.js';
import {
  differences,
  FRAME,
  frameOf,
  hasPixel,
  LOOK_FIELDS,
  type Settings,
  type Side,
  VIEW_FIELDS,
} from '../settings/settings.js';
import type { Store } from './store.js';

const DEGREES_A_KEY = 5;

function snap(value: number, { range }: Field): number {
  const { min, max, step } = range as NonNullable<Field['range']>;
  return Number((Math.round(Math.max(min, Math.min(value, max)) / step) * step).toFixed(3));
}

function orbit(store: Store, yaw: number, pitch: number): void {
  const turned = ((((yaw + 180) % 360) + 360) % 360) - 180;
  store.changeView({ yaw: snap(turned, VIEW_FIELDS.yaw), pitch: snap(pitch, VIEW_FIELDS.pitch) });
}

function zoom(store: Store, factor: number): void {
  store.changeView({ distance: snap(store.settings.view.distance * factor, VIEW_FIELDS.distance) });
}

function pick(store: Store, x: number, y: number): void {
  const { width, height } = frameOf(store.settings.view);
  store.changeView({ x: Math.max(0, Math.min(x, width - 1)), y: Math.max(0, Math.min(y, height - 1)) });
}

/** The place is from 0 to 1, from the top left. */
function pickAt(store: Store, inspector: InspectorPanel, across: number, down: number): void {
  const { width, height } = frameOf(store.settings.view);
  pick(store, Math.floor(across * width), height - 1 - Math.floor(down * height));
  inspector.reveal();
}

const unpick = (store: Store): void => store.changeView({ x: -1, y: -1 });
const nudge = (store: Store, [dx, dy]: number[]): void =>
  pick(store, store.settings.view.x + dx, store.settings.view.y + dy);

/** Returns whether the key meant anything. */
function pressKey(
  store: Store,
  inspector: InspectorPanel,
  { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent,
): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  const { view } = store.settings;
  const arrow = ARROWS[key];
  if (arrow && hasPixel(view) && !shiftKey) nudge(store, arrow);
  else if (arrow) orbit(store, view.yaw + DEGREES_A_KEY * arrow[0], view.pitch + DEGREES_A_KEY * arrow[1]);
  else if (key === '+' || key === '=') zoom(store, 0.9);
  else if (key === '-') zoom(store, 1 / 0.9);
  else if (key === 'Enter') pickAt(store, inspector, 0.5, 0.5);
  else if (key === 'Escape') unpick(store);
  else return false;
  return true;
}

function describeSide(settings: Settings, side: Side): string {
  const keys = differences(settings);
  const words = keys.slice(0, 2).map((key) => {
    const value = settings[side][key];
    if (key === 'affine') return value ? 'Affine' : 'Perspective-correct';
    return `${LOOK_FIELDS[key].label} ${typeof value === 'boolean' ? (value ? 'on' : 'off') : value}`;
  });
  return [...words, ...(keys.length > 2 ? [`${keys.length - 2} more`] : [])].join('\n') || `The ${side} side`;
}

function showMarks(settings: Settings): void {
  const { view } = settings;
  find('#split-marks').hidden = find('#divider').hidden = !view.split;
  find('#split-line').style.left = `${(100 * view.divider) / FRAME.width}%`;
  find<HTMLInputElement>('#divider').valueAsNumber = view.divider;
  for (const side of ['left', 'right'] as const) find(`#${side}-label`).textContent = describeSide(settings, side);
}

/** Returns the inspector's panel, whose buttons act on the picture too. */
export function connectStage(store: Store): InspectorPanel {
  const stage = find('#stage');
  const inspector: InspectorPanel = new InspectorPanel(stage, {
    nudge: (dx, dy) => nudge(store, [dx, dy]),
    pickMiddle: () => pickAt(store, inspector, 0.5, 0.5),
    close: () => unpick(store),
    onSample: () => store.replace(store.settings),
  });
  followPointer(stage, {
    startDrag() {
      const { yaw, pitch } = store.settings.view;
      return (across, down) => orbit(store, yaw - across, pitch + down);
    },
    pick: (across, down) => pickAt(store, inspector, across, down),
    zoom: (factor) => zoom(store, factor),
  });
  stage.addEventListener('keydown', (event) => pressKey(store, inspector, event) && event.preventDefault());
  const divider = find<HTMLInputElement>('#divider');
  divider.addEventListener('input', () => store.changeView({ divider: divider.valueAsNumber }));
  store.watch(() => {
    const { view } = store.settings;
    showMarks(store.settings);
    inspector.mark(hasPixel(view) ? [view.x, view.y] : undefined, view.width, frameOf(view).height);
  });
  return inspector;
}
