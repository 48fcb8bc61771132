// The settings form, which the address can fill in: ?size=640x480&runs=3&scene=plane,game&sweep=0&blocks=0

import { element, find } from '../../site/dom.js';
import { parseSettings, type Settings } from '../harness/settings.js';
import { SCENES } from '../scenes/catalog.js';

const field = (name: string): HTMLInputElement => find<HTMLInputElement>(`#settings [name="${name}"]`);

/** Throws when the address has a bad setting. */
export function settingsFromQuery(query: URLSearchParams): Settings {
  return parseSettings({
    scenes: query.getAll('scene'),
    size: query.get('size') ?? undefined,
    runs: query.get('runs') ?? undefined,
    sweep: query.get('sweep') !== '0',
    blocks: query.get('blocks') !== '0',
  });
}

export function fillForm({ scenes, size, runs, sweep, blocks }: Settings): void {
  field('size').value = `${size.width}x${size.height}`;
  field('runs').value = String(runs);
  field('sweep').checked = sweep;
  field('blocks').checked = blocks;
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
    sweep: field('sweep').checked,
    blocks: field('blocks').checked,
  });
}
