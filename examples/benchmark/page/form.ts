// The settings form, which the address can fill in: ?size=640x480&runs=3&scene=plane,game&sweep=0&blocks=0&bytes=0

import { element, find } from '../../site/dom.js';
import { parseSettings, type Settings } from '../harness/settings.js';
import { SCENES } from '../scenes/catalog.js';

/** A software adapter gets through more scenes in a minute at this size. */
const SOFTWARE_SIZE = '640x480';
const SWITCHES = ['sweep', 'blocks', 'bytes', 'quick'] as const;

const field = (name: string): HTMLInputElement => find<HTMLInputElement>(`#settings [name="${name}"]`);

/** Throws when the address has a bad setting. */
export function settingsFromQuery(query: URLSearchParams, isSoftware: boolean): Settings {
  return parseSettings({
    scenes: query.getAll('scene'),
    size: query.get('size') ?? (isSoftware ? SOFTWARE_SIZE : undefined),
    runs: query.get('runs') ?? undefined,
    sweep: query.get('sweep') !== '0',
    blocks: query.get('blocks') !== '0',
    bytes: query.get('bytes') !== '0',
    // An address that says what to run gets all of it.
    quick: query.has('quick') ? query.get('quick') !== '0' : !['scene', 'size', 'runs'].some((name) => query.has(name)),
  });
}

export function fillForm({ scenes, size, runs, ...switches }: Settings): void {
  field('size').value = `${size.width}x${size.height}`;
  field('runs').value = String(runs);
  for (const name of SWITCHES) field(name).checked = switches[name];
  for (const { name, title } of SCENES) {
    const box = element('input', { type: 'checkbox', name: 'scene', value: name, checked: scenes.includes(name) });
    find('#scenes').append(element('label', { className: 'choice' }, box, title));
  }
}

/** Throws an error that says what to correct. */
export function readForm(): Settings {
  const scenes = new FormData(find<HTMLFormElement>('#settings')).getAll('scene').map(String);
  if (scenes.length === 0) throw new Error('Choose at least one scene.');
  return parseSettings({
    scenes,
    size: field('size').value,
    runs: field('runs').value,
    ...Object.fromEntries(SWITCHES.map((name) => [name, field(name).checked])),
  });
}
