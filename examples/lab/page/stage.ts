// The picture as a control: orbiting, choosing a pixel, and the marks that lie over it.
import { find } from '../../site/dom.js';
import { ARROWS, InspectorPanel } from '../../site/inspector/panel.js';
import type { Field } from '../settings/fields.js';
import {
  differences,
  FRAME,
  hasPixel,
  LOOK_FIELDS,
  type Settings,
  type Side,
  VIEW_FIELDS,
} from '../settings/settings.js';
import type { Store } from './store.js';

/** A press that moves no further, in CSS pixels, is a click. */
const CLICK_SLACK = 4;
const DEGREES_A_PIXEL = 0.4;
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
  store.changeView({ x: snap(Math.max(x, 0), VIEW_FIELDS.x), y: snap(Math.max(y, 0), VIEW_FIELDS.y) });
}

const pickMiddle = (store: Store): void => pick(store, FRAME.width / 2, FRAME.height / 2);
const unpick = (store: Store): void => store.changeView({ x: -1, y: -1 });
const nudge = (store: Store, [dx, dy]: number[]): void =>
  pick(store, store.settings.view.x + dx, store.settings.view.y + dy);

/** Returns whether the key meant anything. */
function pressKey(store: Store, { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  if (ctrlKey || metaKey || altKey) return false;
  const { view } = store.settings;
  const arrow = ARROWS[key];
  if (arrow && hasPixel(view) && !shiftKey) nudge(store, arrow);
  else if (arrow) orbit(store, view.yaw + DEGREES_A_KEY * arrow[0], view.pitch + DEGREES_A_KEY * arrow[1]);
  else if (key === '+' || key === '=') zoom(store, 0.9);
  else if (key === '-') zoom(store, 1 / 0.9);
  else if (key === 'Enter') pickMiddle(store);
  else if (key === 'Escape') unpick(store);
  else return false;
  return true;
}

function followPointer(stage: HTMLElement, store: Store): void {
  let press: { id: number; x: number; y: number; yaw: number; pitch: number; isDrag: boolean } | undefined;
  stage.addEventListener('pointerdown', (event) => {
    if (event.button !== 0 || press) return;
    const { yaw, pitch } = store.settings.view;
    press = { id: event.pointerId, x: event.clientX, y: event.clientY, yaw, pitch, isDrag: false };
    stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener('pointermove', (event) => {
    if (press?.id !== event.pointerId) return;
    const [dx, dy] = [event.clientX - press.x, event.clientY - press.y];
    press.isDrag ||= Math.hypot(dx, dy) > CLICK_SLACK;
    if (press.isDrag) orbit(store, press.yaw - DEGREES_A_PIXEL * dx, press.pitch + DEGREES_A_PIXEL * dy);
  });
  stage.addEventListener('pointerup', (event) => {
    if (press?.id !== event.pointerId || press.isDrag) return;
    const box = stage.getBoundingClientRect();
    const [across, down] = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    pick(store, Math.floor(across * FRAME.width), FRAME.height - 1 - Math.floor(down * FRAME.height));
  });
  stage.addEventListener('lostpointercapture', (event) => {
    if (press?.id === event.pointerId) press = undefined;
  });
  const onWheel = (event: WheelEvent): void => {
    // Until the picture has been chosen, the wheel scrolls the page past it.
    if (document.activeElement !== stage || event.deltaY === 0) return;
    event.preventDefault();
    zoom(store, event.deltaY > 0 ? 1.08 : 1 / 1.08);
  };
  stage.addEventListener('wheel', onWheel, { passive: false });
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
  const marker = find('#marker');
  marker.hidden = !hasPixel(view);
  marker.style.left = `${(100 * (view.x + 0.5)) / FRAME.width}%`;
  marker.style.top = `${100 - (100 * (view.y + 0.5)) / FRAME.height}%`;
  find('#split-marks').hidden = find('#divider').hidden = !view.split;
  find('#split-line').style.left = `${(100 * view.divider) / FRAME.width}%`;
  find<HTMLInputElement>('#divider').valueAsNumber = view.divider;
  for (const side of ['left', 'right'] as const) find(`#${side}-label`).textContent = describeSide(settings, side);
}

/** Returns the inspector's panel, whose buttons act on the picture too. */
export function connectStage(store: Store): InspectorPanel {
  const stage = find('#stage');
  followPointer(stage, store);
  stage.addEventListener('keydown', (event) => pressKey(store, event) && event.preventDefault());
  const divider = find<HTMLInputElement>('#divider');
  divider.addEventListener('input', () => store.changeView({ divider: divider.valueAsNumber }));
  store.watch(() => showMarks(store.settings));
  return new InspectorPanel(stage, {
    nudge: (dx, dy) => nudge(store, [dx, dy]),
    pickMiddle: () => pickMiddle(store),
    close: () => unpick(store),
    onSample: () => store.replace(store.settings),
  });
}
