// The Tweakpane panel, made from the tables of settings.
import { type FolderApi, Pane } from 'tweakpane';
import { arityOf } from '../../site/inspector/findings.js';
import { choice, type Field, type Value } from '../settings/fields.js';
import {
  type Environment,
  isModel,
  LOOK_FIELDS,
  LOOK_GROUPS,
  type Look,
  lookForTarget,
  secondEnvironment,
  VIEW_FIELDS,
} from '../settings/settings.js';
import type { EditedSide, Store } from './store.js';

const OPEN_AT_FIRST = ['Scene', 'Filtering', 'Wrapping'];

function combinerUses(key: string, environment: Environment): boolean {
  const { envMode } = environment;
  const [, half, argument] = /^(rgb|alpha)(?:Source|Operand)(\d)$/.exec(key) ?? [];
  if (half && Number(argument) >= arityOf(environment[`${half as 'rgb' | 'alpha'}Function`])) return false;
  if (key === 'envColor') return envMode === 'BLEND' || envMode === 'COMBINE';
  return envMode === 'COMBINE' || !(key in LOOK_GROUPS.Combiner);
}

/** Whether a setting can change the picture, given the others. */
function hasEffect(key: string, look: Look): boolean {
  const [, ofSecond] = key.split('unit1.');
  if (ofSecond)
    return ofSecond === 'image' || (look['unit1.image'] !== 'off' && combinerUses(ofSecond, secondEnvironment(look)));
  if (!combinerUses(key, look)) return false;
  if (key === 'nicest') return look.anisotropy > 1;
  if (key === 'image') return look.target === 'TEXTURE_2D';
  if (key in LOOK_GROUPS.Light) return key === 'lighting' || look.lighting;
  if (key === 'planes') return look.texGen.endsWith('LINEAR');
  if (key === 'fogDensity') return look.fog.startsWith('EXP');
  return key === 'fogStart' || key === 'fogEnd' ? look.fog === 'LINEAR' : true;
}

/** Tweakpane's labels are not tied to its inputs. */
function nameInputs(row: HTMLElement, label: string): void {
  for (const [i, input] of row.querySelectorAll('input, select, button').entries()) {
    const isMain = input.tagName !== 'BUTTON' && !input.closest('.tp-popv');
    input.ariaLabel = isMain ? label : i === 0 ? `Pick ${label}` : `${label}, picker field ${i}`;
  }
  // The number beside a slider takes the arrow keys too, and has a name.
  row.querySelector('.tp-sldv_t')?.removeAttribute('tabindex');
}

function addFolder(pane: Pane, title: string): FolderApi {
  const folder = pane.addFolder({ title, expanded: OPEN_AT_FIRST.includes(title) });
  const announce = (): void =>
    folder.element.querySelector('button')?.setAttribute('aria-expanded', `${folder.expanded}`);
  folder.on('fold', announce);
  announce();
  return folder;
}

export function createControls(container: HTMLElement, store: Store): void {
  const pane = new Pane({ container });
  const currentValues = (): Record<string, Value> => ({
    ...store.settings.view,
    ...store.settings[store.shownSide],
    edited: store.edited,
  });
  const values = currentValues();
  const rows = new Map<string, { element: HTMLElement; disabled: boolean; hidden: boolean; refresh(): void }>();
  const shown = { ...values };
  // Tweakpane reports a refresh as a change.
  let isRefreshing = false;

  const addRows = (
    folder: FolderApi,
    fields: Record<string, Field>,
    apply: (change: Record<string, Value>) => void,
  ): void => {
    for (const [key, { label, options, range }] of Object.entries(fields)) {
      const list = options && { options: options.map((value) => ({ text: value, value })) };
      const row = folder.addBinding(values, key, { label, ...range, ...list });
      row.on('change', ({ value }) => {
        if (isRefreshing) return;
        shown[key] = value;
        apply({ [key]: typeof value === 'number' ? Number(value.toFixed(3)) : value });
      });
      nameInputs(row.element, label);
      rows.set(key, row);
    }
  };

  const { shape, image, overlay, split, yaw, pitch, distance } = VIEW_FIELDS;
  const scene = addFolder(pane, 'Scene');
  addRows(scene, { shape }, (change) => store.changeView(change));
  addRows(scene, { target: LOOK_FIELDS.target }, ({ target }) =>
    store.changeLook(lookForTarget(target as Look['target'])),
  );
  addRows(scene, { image, overlay, split }, (change) => store.changeView(change));
  addRows(scene, { edited: choice('Side to edit', ['both', 'left', 'right']) }, ({ edited }) =>
    store.edit(edited as EditedSide),
  );
  for (const [title, fields] of Object.entries(LOOK_GROUPS)) {
    const folder = addFolder(pane, title);
    // The combiner's controls are idle in any other mode, so its switch sits with them.
    if (title === 'Combiner') {
      folder.addButton({ title: 'Use COMBINE' }).on('click', () => store.changeLook({ envMode: 'COMBINE' }));
    }
    if (fields === LOOK_GROUPS['Second unit’s combiner']) {
      folder.addButton({ title: 'Use COMBINE on unit 1' }).on('click', () => {
        const name = store.settings[store.shownSide]['unit1.image'];
        store.changeLook({ 'unit1.envMode': 'COMBINE', 'unit1.image': name === 'off' ? 'light spot' : name });
      });
    }
    addRows(folder, fields, (change) => {
      const choosesWrap = ('wrapS' in change || 'wrapT' in change) && isModel(store.settings.view.shape);
      store.changeLook(choosesWrap ? { ...change, ownWraps: false } : change);
    });
  }
  addRows(addFolder(pane, 'Camera'), { yaw, pitch, distance }, (change) => store.changeView(change));

  store.watch(() => {
    isRefreshing = true;
    const current = currentValues();
    for (const [key, row] of rows) {
      const isIdle = !hasEffect(key, store.settings[store.shownSide]);
      if (row.disabled !== isIdle) {
        row.disabled = isIdle;
        row.element.ariaDisabled = String(isIdle);
      }
      if (key === 'edited') row.hidden = !store.settings.view.split;
      if (key === 'ownWraps') row.hidden = !isModel(store.settings.view.shape);
      if (key === 'wrapR') row.hidden = current.target !== 'TEXTURE_3D';
      if (shown[key] === current[key]) continue;
      shown[key] = values[key] = current[key];
      row.refresh();
    }
    isRefreshing = false;
  });
}
