// A pixel's history in words: each fragment, and each step from its coordinates to the frame.
import type { CombineStep, GL, InspectedFragment, PixelHistory, Shading, TextureSample } from 'tilegl';
import { element } from '../../site/dom.js';
import { arityOf } from '../scene/look-calls.js';
import { LOOK_FIELDS } from '../settings/settings.js';

type Content = (Node | string)[];
type Step = [name: string, ...Content];

const fixed = (value: number, digits: number = 3): string => value.toFixed(digits).replace('-', '−');
const pair = ([a, b]: number[], digits: number): string => `(${fixed(a, digits)}, ${fixed(b, digits)})`;
const percent = (share: number): string => `${fixed(100 * share, 1)}%`;
export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A swatch, then the channels in 255ths. */
export function colorChip(color: number[]): HTMLElement {
  const bytes = color.map((value) => Math.round(255 * value));
  const swatch = element('span', { className: 'swatch' });
  swatch.style.background = `rgb(${bytes.slice(0, 3).join(' ')})`;
  return element('span', { className: 'chip' }, swatch, bytes.join(' '));
}

function texelTable({ texels }: TextureSample): HTMLElement {
  const row = (tag: 'th' | 'td', ...cells: Content): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const rows = texels.map(({ level, index, weight, color }) =>
    row('td', String(level), index ? `${index[0]}, ${index[1]}` : 'border', fixed(weight, 4), colorChip(color)),
  );
  const head = element('thead', {}, row('th', 'Level', 'Texel', 'Weight', 'Colour'));
  const table = element('table', {}, head, element('tbody', {}, ...rows));
  const scroller = element('div', { className: 'texels', tabIndex: 0, role: 'group', ariaLabel: 'Texels read' }, table);
  const total = texels.reduce((sum, { weight }) => sum + weight, 0);
  const summary = `${countOf(texels.length, 'read')}, with weights that add up to ${fixed(total)}`;
  return element('details', {}, element('summary', {}, summary), scroller);
}

function sampleSteps(sample: TextureSample): Step[] {
  const { coordinates, derivatives, lod, levels } = sample;
  const steps: Step[] = [['Coordinates', `(s, t) = ${pair(coordinates, 4)}`]];
  if (derivatives) {
    steps.push([
      'Derivatives',
      `${pair(derivatives.dx, 2)} texels to the next pixel in x, ${pair(derivatives.dy, 2)} in y`,
    ]);
  }
  if (lod !== undefined) {
    steps.push([
      'Level of detail',
      `λ = ${fixed(lod, 2)} before bias and clamps: ${lod > 0 ? 'minified' : 'magnified'}`,
    ]);
  }
  const shares = levels.map(
    ({ level, weight, probes }) => `${percent(weight)} of level ${level} (${countOf(probes.length, 'probe')})`,
  );
  return [
    ...steps,
    ['Filter', `${sample.isLinear ? 'Linear' : 'Nearest'}: ${shares.join(' + ')}`],
    ['Texels', texelTable(sample)],
    ['Texture colour', colorChip(sample.color)],
  ];
}

function combineStep(gl: GL, step: CombineStep): Step {
  const [rgb, alpha] = [step.rgbFunction, step.alphaFunction].map(
    (code) => LOOK_FIELDS.rgbFunction.options?.find((name) => gl[name as keyof GL] === code) ?? String(code),
  );
  const scaled = (scale: number): string => (scale === 1 ? '' : ` × ${scale}`);
  const used = step.arguments.slice(0, Math.max(arityOf(rgb), arityOf(alpha)));
  const name = `${rgb}${scaled(step.rgbScale)}`;
  const alphaName = `${alpha}${scaled(step.alphaScale)}`;
  const inputs = used.flatMap((color, i) => [i === 0 ? ' of ' : ' and ', colorChip(color)]);
  return [
    'Combine',
    name === alphaName ? name : `${name} (alpha: ${alphaName})`,
    ...inputs,
    ' → ',
    colorChip(step.color),
  ];
}

function shadingSteps(gl: GL, { primary, samples, combines, colorSum, fog }: Shading): Step[] {
  const steps: Step[] = [['Primary colour', colorChip(primary)], ...samples.flatMap(sampleSteps)];
  steps.push(...combines.map((step) => combineStep(gl, step)));
  if (colorSum) steps.push(['Specular', 'Adds ', colorChip(colorSum.secondary), ' → ', colorChip(colorSum.color)]);
  if (fog) steps.push(['Fog', `${percent(1 - fog.factor)} of `, colorChip(fog.fogColor), ' → ', colorChip(fog.color)]);
  return steps;
}

function fateOf({ rejectedBy, write }: InspectedFragment): string {
  if (rejectedBy) return `failed the ${rejectedBy} test`;
  return write ? 'written' : 'passed';
}

function fragmentItem(gl: GL, fragment: InspectedFragment, name: string, isShown: boolean): HTMLElement {
  const { draw, shading, blend, write, rejectedBy } = fragment;
  const steps: Step[] = [];
  if (draw.kind !== 'clear') {
    steps.push(['Depth', `${fixed(fragment.depth, 6)}, against ${fixed(fragment.storedDepth, 6)} in the buffer`]);
    if (shading) steps.push(...shadingSteps(gl, shading));
  }
  if (blend) steps.push(['Blend', 'Source ', colorChip(blend.source), ' + destination ', colorChip(blend.destination)]);
  if (write)
    steps.push(['Frame', ...(draw.kind === 'clear' ? [] : [colorChip(write.before), ' → ']), colorChip(write.after)]);
  const fate = element('span', { className: rejectedBy ? 'fate rejected' : 'fate' }, fateOf(fragment));
  const summary = element('summary', {}, element('strong', {}, `Draw ${draw.index}: ${name}`), ' ', fate);
  const list = steps.flatMap(([step, ...content]) => [element('dt', {}, step), element('dd', {}, ...content)]);
  return element('li', {}, element('details', { open: isShown }, summary, element('dl', {}, ...list)));
}

/** The fragment that best explains the pixel: the last that was written, or else the last with a texture. */
export function mainFragment({ fragments }: PixelHistory): InspectedFragment | undefined {
  const drawn = fragments.filter(({ draw }) => draw.kind !== 'clear');
  return drawn.findLast(({ write }) => write) ?? drawn.findLast(({ shading }) => shading?.samples.length);
}

/** `parts` names the draws that follow the clear. */
export function historyItems(gl: GL, history: PixelHistory, parts: string[]): HTMLElement[] {
  const shown = mainFragment(history) ?? history.fragments.at(-1);
  const items = history.fragments.map((fragment) => {
    const name = fragment.draw.kind === 'clear' ? 'clear' : (parts[fragment.draw.index - 1] ?? 'part of the model');
    return fragmentItem(gl, fragment, name, fragment === shown);
  });
  return history.isComplete
    ? items
    : [...items, element('li', {}, 'More fragments followed than the inspector keeps.')];
}
