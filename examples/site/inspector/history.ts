// A pixel's history in words: each fragment, and each step from its coordinates to the frame.
import type { CombineStep, InspectedFragment, Shading, TextureSample } from 'tilegl';
import { element } from '../dom.js';
import { arityOf, FACE_NAMES, type Findings, mainFragment, type Names } from './findings.js';

type Content = (Node | string)[];
export type DrawNamer = (index: number) => string | undefined;
type Step = [name: string, ...Content];

const fixed = (value: number, digits: number = 3): string => value.toFixed(digits).replace('-', '−');
const tuple = (values: number[], count: number, digits: number): string =>
  `(${values
    .slice(0, count)
    .map((value) => fixed(value, digits))
    .join(', ')})`;
const axesOf = (target: string): number => (target === 'TEXTURE_1D' ? 1 : target === 'TEXTURE_3D' ? 3 : 2);
const percent = (share: number): string => `${fixed(100 * share, 1)}%`;
export const countOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A swatch, then the channels in 255ths. */
export function colorChip(color: number[]): HTMLElement {
  const bytes = color.map((value) => Math.round(255 * value));
  const swatch = element('span', { className: 'swatch' });
  swatch.style.background = `rgb(${bytes.slice(0, 3).join(' ')})`;
  return element('span', { className: 'chip' }, swatch, bytes.join(' '));
}

function texelTable({ texels }: TextureSample, axes: number): HTMLElement {
  const row = (tag: 'th' | 'td', ...cells: Content): HTMLElement =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  const rows = texels.map(({ level, index, weight, color }) =>
    row('td', String(level), index ? index.slice(0, axes).join(', ') : 'border', fixed(weight, 4), colorChip(color)),
  );
  const head = element('thead', {}, row('th', 'Level', 'Texel', 'Weight', 'Colour'));
  const table = element('table', {}, head, element('tbody', {}, ...rows));
  const scroller = element('div', { className: 'texels', tabIndex: 0, role: 'group', ariaLabel: 'Texels read' }, table);
  const total = texels.reduce((sum, { weight }) => sum + weight, 0);
  const summary = `${countOf(texels.length, 'read')}, with weights that add up to ${fixed(total)}`;
  return element('details', {}, element('summary', {}, summary), scroller);
}

function sampleSteps(names: Names, sample: TextureSample): Step[] {
  const { unit, texture, coordinates, derivatives, lod, levels } = sample;
  const target = names.targets[sample.target];
  const face = target === 'TEXTURE_CUBE_MAP' ? ` on face ${FACE_NAMES[sample.face]}` : '';
  const axes = ['s', 't', 'r'].slice(0, axesOf(target));
  const steps: Step[] = [
    [`Unit ${unit}`, `${target} number ${texture}`],
    ['Coordinates', `(${axes.join(', ')}) = ${tuple(coordinates, axes.length, 4)}${face}`],
  ];
  if (derivatives) {
    steps.push([
      'Derivatives',
      `${tuple(derivatives.dx, axes.length, 2)} texels to the next pixel in x, ${tuple(derivatives.dy, axes.length, 2)} in y`,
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
    ['Texels', texelTable(sample, axes.length)],
    ['Texture colour', colorChip(sample.color)],
  ];
}

function combineStep(names: Names, step: CombineStep): Step {
  const [rgb, alpha] = [step.rgbFunction, step.alphaFunction].map((code) => names.functions[code] ?? String(code));
  const scaled = (scale: number): string => (scale === 1 ? '' : ` × ${scale}`);
  const used = step.fourthArgument
    ? [...step.arguments, step.fourthArgument]
    : step.arguments.slice(0, Math.max(arityOf(rgb), arityOf(alpha)));
  const name = `${rgb}${scaled(step.rgbScale)}`;
  const alphaName = `${alpha}${scaled(step.alphaScale)}`;
  const inputs = used.flatMap((color, i) => [i === 0 ? ' of ' : ' and ', colorChip(color)]);
  return [
    `Combine, unit ${step.unit}`,
    name === alphaName ? name : `${name} (alpha: ${alphaName})`,
    ...inputs,
    ' → ',
    colorChip(step.color),
  ];
}

/** A shader's variables. A component that it does not read is NaN. */
const variableSteps = (title: string, variables: Record<string, number[]>): Step[] =>
  Object.entries(variables).map(([name, values]) => [
    title,
    element('code', {}, name),
    ` = ${tuple(values, values.length, 4).replaceAll('NaN', '·')}`,
  ]);

function shadingSteps(
  names: Names,
  { primary, samples, combines, fragmentFunction, shader, colorSum, fog, smoothing }: Shading,
): Step[] {
  const steps: Step[] = shader ? variableSteps('Input', shader.inputs) : [['Primary colour', colorChip(primary)]];
  steps.push(...samples.flatMap((sample) => sampleSteps(names, sample)));
  steps.push(...combines.map((step) => combineStep(names, step)));
  if (fragmentFunction) steps.push(['Shader', 'Gives ', colorChip(fragmentFunction.color)]);
  if (shader) steps.push(...variableSteps('Output', shader.outputs));
  if (colorSum) steps.push(['Specular', 'Adds ', colorChip(colorSum.secondary), ' → ', colorChip(colorSum.color)]);
  if (fog) steps.push(['Fog', `${percent(1 - fog.factor)} of `, colorChip(fog.fogColor), ' → ', colorChip(fog.color)]);
  if (smoothing) steps.push(['Coverage', `${percent(smoothing.coverage)} → `, colorChip(smoothing.color)]);
  return steps;
}

function samplesIn(mask: number): string {
  const numbers = Array.from({ length: 16 }, (_, n) => n).filter((n) => (mask >> n) & 1);
  return mask ? `${countOf(numbers.length, 'sample')} (${numbers.join(', ')})` : 'none';
}

function fateOf({ rejectedBy, write }: InspectedFragment): string {
  if (rejectedBy === 'discard') return 'discarded';
  if (rejectedBy) return `failed the ${rejectedBy} test`;
  return write ? 'written' : 'passed';
}

function fragmentItem(names: Names, fragment: InspectedFragment, name: string, isShown: boolean): HTMLElement {
  const { draw, shading, blend, write, rejectedBy, sampleMask, passedMask = 0 } = fragment;
  const steps: Step[] = [];
  if (draw.kind !== 'clear') {
    steps.push(['Depth', `${fixed(fragment.depth, 6)}, against ${fixed(fragment.storedDepth, 6)} in the buffer`]);
    if (sampleMask !== undefined)
      steps.push(['Samples', `Covers ${samplesIn(sampleMask)}; passes at ${samplesIn(passedMask)}`]);
    if (shading) steps.push(...shadingSteps(names, shading));
  }
  if (blend) steps.push(['Blend', 'Source ', colorChip(blend.source), ' + destination ', colorChip(blend.destination)]);
  if (write)
    steps.push(['Frame', ...(draw.kind === 'clear' ? [] : [colorChip(write.before), ' → ']), colorChip(write.after)]);
  const fate = element('span', { className: rejectedBy ? 'fate rejected' : 'fate' }, fateOf(fragment));
  const summary = element('summary', {}, element('strong', {}, `Draw ${draw.index}: ${name}`), ' ', fate);
  const list = steps.flatMap(([step, ...content]) => [element('dt', {}, step), element('dd', {}, ...content)]);
  return element('li', {}, element('details', { open: isShown }, summary, element('dl', {}, ...list)));
}

/** `nameDraw` may know what a draw is of. */
export function historyItems({ history, names }: Findings, nameDraw?: DrawNamer): HTMLElement[] {
  const shown = mainFragment(history) ?? history.fragments.at(-1);
  const items = history.fragments.map((fragment) => {
    const { kind, mode, index } = fragment.draw;
    const name = kind === 'primitives' ? (nameDraw?.(index) ?? names.modes[mode ?? 0]) : kind;
    return fragmentItem(names, fragment, name, fragment === shown);
  });
  return history.isComplete
    ? items
    : [...items, element('li', {}, 'More fragments followed than the inspector keeps.')];
}
