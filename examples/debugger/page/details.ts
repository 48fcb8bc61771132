// The tabs that describe the chosen draw. Each is called with the frame at the end of that draw.
import type { DecodedImage } from 'tilegl';
import { nameOf } from '../../../src/core/errors.js';
import { element } from '../../site/dom.js';
import { FACE_NAMES } from '../../site/inspector/findings.js';
import { paintTexels, penOf, UNIT_SQUARE } from '../../site/inspector/texels.js';
import { readTextureView, type TextureView } from '../../site/inspector/texture-view.js';
import { callText, numberText } from '../frame/call-text.js';
import type { Frame } from '../frame/frame.js';
import { attributeName, outlinesOf, verticesOf } from '../frame/geometry.js';
import { type Sections, shaderSections, stateSections, type UsedTexture, usedTextures } from '../frame/state.js';

type Tab = (frame: Frame, index: number) => Node[] | Promise<Node[]>;

const MOST_CALLS = 300;
const MOST_VERTICES = 64;
/** In CSS pixels: the longer side of level 0, and the least of any level. */
const LARGEST_LEVEL = 160;
const SMALLEST_LEVEL = 16;

const note = (text: string): HTMLElement => element('p', { className: 'note' }, text);
export const listing = (lines: string[]): HTMLElement => element('pre', {}, lines.join('\n'));
const sectioned = (sections: Sections): Node[] =>
  [...sections].flatMap(([title, lines]) => [element('h3', {}, title), listing(lines)]);

function calls({ draws, player }: Frame, index: number): Node[] {
  const steps = player.capture.frame.slice(draws[index - 1]?.end ?? 0, draws[index].end);
  const more = steps.length > MOST_CALLS ? `, of which these are the last ${MOST_CALLS}` : '';
  return [note(`The calls since the draw before${more}.`), listing(steps.slice(-MOST_CALLS).map(callText))];
}

function levelFigure(view: TextureView, image: DecodedImage, level: number): HTMLElement {
  const side = Math.max(LARGEST_LEVEL >> level, SMALLEST_LEVEL);
  const [width, height] = [image.width, image.height].map((length) =>
    Math.max(Math.round((side * length) / Math.max(image.width, image.height)), 8),
  );
  const canvas = element('canvas', { width, height, role: 'img', ariaLabel: `Level ${level}` });
  penOf(canvas).putImageData(paintTexels(image, view, UNIT_SQUARE, width, height), 0, 0);
  return element('figure', {}, canvas, element('figcaption', {}, `${level}: ${image.width}×${image.height}`));
}

async function textureSection({ player: { gl } }: Frame, { title, texture, parameters }: UsedTexture): Promise<Node[]> {
  const { name, target, faces, sampled } = texture;
  const views = await Promise.all(
    faces.map((_, face) => readTextureView(gl, { texture: name, target, face, coordinates: [0, 0, 0.5] })),
  );
  const image = faces[0].find((level) => level !== undefined);
  const slices = image && image.size[2] > 1 ? `, at the middle of ${image.size[2]} slices` : '';
  const rows = views.map((view, face) => {
    const figures = view.levels.map((each, level) => levelFigure(view, each, level));
    return element('div', { className: 'levels' }, views.length > 1 ? FACE_NAMES[face] : '', ...figures);
  });
  return [
    element('h3', {}, title),
    note(image ? `${nameOf(image.format.base)}${slices}` : 'It has no image.'),
    ...(typeof sampled === 'string' ? [note(`It is incomplete: ${sampled}.`)] : []),
    ...(image ? rows : []),
    ...(parameters.length > 0 ? [listing(parameters)] : []),
  ];
}

async function textures(frame: Frame): Promise<Node[]> {
  const used = usedTextures(frame.player.context.state);
  const sections = await Promise.all(used.map((texture) => textureSection(frame, texture)));
  return used.length > 0 ? sections.flat() : [note('No texture is in use.')];
}

function shaders({ player }: Frame): Node[] {
  const sections = shaderSections(player.context.state);
  return sections.size > 0 ? sectioned(sections) : [note('Both stages are fixed function.')];
}

function geometry({ draws, player }: Frame, index: number): Node[] {
  const draw = draws[index];
  if (!draw.hasPrimitives) return [note('This draw has no vertices.')];
  const vertices = verticesOf(player.capture.frame.slice(draw.start, draw.end), MOST_VERTICES);
  const attributes = [...(vertices.at(-1)?.keys() ?? [])].sort((a, b) => a - b);
  const headings = ['Vertex', ...attributes.map((attribute) => attributeName(player, attribute))];
  const rows = vertices.map((vertex, i) => {
    const texts = attributes.map((each) => vertex.get(each)?.map((value) => numberText(+value.toPrecision(4))) ?? []);
    return element('tr', {}, element('th', {}, `${i}`), ...texts.map((text) => element('td', {}, text.join(', '))));
  });
  const head = element('thead', {}, element('tr', {}, ...headings.map((text) => element('th', {}, text))));
  const table = element('table', {}, head, element('tbody', {}, ...rows));
  return [
    note(`${draw.title}. Primitives left after clipping and culling: ${outlinesOf(player, draw).length}.`),
    element('div', { className: 'table-scroller', tabIndex: 0 }, table),
    ...(vertices.length === MOST_VERTICES ? [note(`These are the first ${MOST_VERTICES}.`)] : []),
  ];
}

export const TABS: Record<string, Tab> = {
  State: ({ player }) => [note('What differs from a new context.'), ...sectioned(stateSections(player.context))],
  Calls: calls,
  Textures: textures,
  Shaders: shaders,
  Geometry: geometry,
};
