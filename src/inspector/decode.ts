// Turns the words that wgsl/trace.wgsl wrote into the public types. It only scales and names them.

import { exp2 } from '../core/portable-math.js';
import { type ShaderLayout, tracedScalars } from '../glsl/wgsl/shader-layout.js';
import type { Trace } from '../gpu/backend.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import {
  COLOR_ONE,
  COMBINE,
  COORDINATE_ONE,
  LOG_ONE,
  SAMPLE_WEIGHT,
  TEXEL_ONE,
  WEIGHT_ONE,
} from '../layout/state-layout.js';
import { EVENT_WORDS, MAP, TRACE } from '../layout/trace-layout.js';
import { COMBINE_FUNCTIONS } from '../texture/environment.js';
import { MAX_DEPTH } from '../texture/pixel-transfer.js';
import type { TextureImage } from '../texture/texture-image.js';
import type { FrameMaps, InspectedFragment, LevelRead, Rgba, Shading, TextureSample, Triple } from './history.js';
import type { DrawNote, Inspection } from './inspection.js';

const rgba = (values: number[], one: number = COLOR_ONE): Rgba => values.map((value) => value / one) as Rgba;
const triple = (values: number[], one: number = 1): Triple => values.slice(0, 3).map((value) => value / one) as Triple;
export const colorOfWord = (word: number): Rgba =>
  rgba(
    [0, 8, 16, 24].map((shift) => (word >> shift) & 0xff),
    255,
  );
const addsProducts = (code: number): boolean => code === COMBINE.ADD_PRODUCTS || code === COMBINE.ADD_PRODUCTS_SIGNED;

function functionName(code: number): number {
  const plain = addsProducts(code) ? code - COMBINE.ADD_PRODUCTS + COMBINE.ADD : code;
  return [...COMBINE_FUNCTIONS].find(([, known]) => known === plain)?.[0] ?? 0;
}

/** An event's vectors. */
type Event = [kind: number, a: number[], b: number[]];

function texelIndex({ stored: [width, height], border, firstTexel }: TextureImage, offset: number): Triple {
  const at = firstTexel + offset;
  return [
    (at % width) - border[0],
    (Math.floor(at / width) % height) - border[1],
    Math.floor(at / (width * height)) - border[2],
  ];
}

/** Takes the events from COORDINATES to SAMPLE off the front of `events`. */
function takeSample(events: Event[], { units }: DrawNote): TextureSample {
  const [[, place, [unit, hasLod, lod, isLinear]], [, perX, perY]] = events.splice(0, 2);
  const { texture, images, baseLevel } = units.find((active) => active.unit === unit) as DrawNote['units'][number];
  const unitsPerTexel = exp2(-perX[3] / LOG_ONE);
  const sample: TextureSample = {
    unit,
    texture: texture.name,
    target: texture.target,
    coordinates: triple(place, COORDINATE_ONE),
    face: place[3],
    derivatives: hasLod ? { dx: triple(perX, unitsPerTexel), dy: triple(perY, unitsPerTexel) } : undefined,
    lod: hasLod ? lod / LOG_ONE : undefined,
    isLinear: isLinear !== 0,
    levels: [],
    texels: [],
    color: [0, 0, 0, 0],
  };
  for (let event = events.shift(); event; event = events.shift()) {
    const [kind, a, b] = event;
    const read = sample.levels.at(-1) as LevelRead;
    if (kind === TRACE.SAMPLE) {
      sample.color = rgba(a);
      break;
    }
    if (kind === TRACE.LEVEL)
      sample.levels.push({ level: baseLevel + a[3], size: triple(a), weight: b[0] / SAMPLE_WEIGHT, probes: [] });
    else if (kind === TRACE.PROBE) {
      read.probes.push({ coordinates: triple(a, COORDINATE_ONE), weight: a[3] / SAMPLE_WEIGHT / read.weight });
    } else {
      const [offset, face, isBorderColor, share] = a;
      const index = isBorderColor
        ? undefined
        : texelIndex(images[(read.level - baseLevel) * texture.faces.length + face], offset);
      sample.texels.push({ level: read.level, index, face, weight: share / SAMPLE_WEIGHT, color: rgba(b, TEXEL_ONE) });
    }
  }
  for (const { probes } of sample.levels)
    if (probes.length === 0) probes.push({ coordinates: sample.coordinates, weight: 1 });
  return sample;
}

function shaderScalars(events: Event[], shader: ShaderLayout): Shading['shader'] {
  const found = { inputs: new Map<string, number[]>(), outputs: new Map<string, number[]>() };
  const scalars = tracedScalars(shader);
  for (const [, [index], bits] of events.filter(([kind]) => kind === TRACE.SCALAR)) {
    const { name, offset, isOutput } = scalars[index];
    const byName = isOutput ? found.outputs : found.inputs;
    const values = byName.get(name) ?? [];
    while (values.length < offset) values.push(NaN);
    values[offset] = new Float32Array(Int32Array.from(bits).buffer)[0];
    byName.set(name, values);
  }
  return { inputs: Object.fromEntries(found.inputs), outputs: Object.fromEntries(found.outputs) };
}

function fragmentOf(
  [[, early, [passesStipple, isScissored, covered, passedEarly]], ...events]: Event[],
  note: DrawNote,
  samples: number,
): InspectedFragment {
  const late = events.find(([kind]) => kind === TRACE.TESTS);
  const [depth, stored, passesStencil] = late?.[1] ?? early;
  const passed = late?.[2][0] ?? passedEarly;
  const depths = { depth: (depth >>> 8) / MAX_DEPTH, storedDepth: (stored >>> 8) / MAX_DEPTH };
  const fragment: InspectedFragment = { draw: note.draw, ...depths, storedStencil: stored & 0xff };
  const shading: Shading = { primary: [0, 0, 0, 0], samples: [], combines: [], color: [0, 0, 0, 0] };
  let failed: InspectedFragment['rejectedBy'] = isScissored ? 'scissor' : passesStipple ? undefined : 'stipple';
  let sampleMask = covered;
  if (note.shader) shading.shader = shaderScalars(events, note.shader);
  while (events.length > 0) {
    if (events[0][0] === TRACE.COORDINATES) {
      shading.samples.push(takeSample(events, note));
      continue;
    }
    const [kind, a, b] = events.shift() as Event;
    if (kind === TRACE.SHADING) fragment.shading = Object.assign(shading, note.shader ? {} : { primary: rgba(a) });
    else if (kind === TRACE.ARGUMENTS) {
      const [[, c, result], [, [rgb, alpha, rgbScale, alphaScale], [unit, low, high]]] = events.splice(0, 2);
      const functions = { rgbFunction: functionName(rgb), alphaFunction: functionName(alpha), rgbScale, alphaScale };
      const fourth = [rgb, alpha].some(addsProducts) && {
        fourthArgument: rgba([low & 0xffff, low >> 16, high & 0xffff, high >> 16]),
      };
      shading.combines.push({
        unit,
        ...functions,
        ...fourth,
        arguments: [rgba(a), rgba(b), rgba(c)],
        color: rgba(result),
      });
    } else if (kind === TRACE.FUNCTION) {
      if (!note.shader) shading.fragmentFunction = { color: rgba(a) };
      if (b[0]) failed ??= 'discard';
    } else if (kind === TRACE.COLOR_SUM) shading.colorSum = { secondary: rgba(a), color: rgba(b) };
    else if (kind === TRACE.FOG)
      shading.fog = { factor: a[3] / COLOR_ONE, fogColor: triple(a, COLOR_ONE), color: rgba(b) };
    else if (kind === TRACE.COVERAGE) {
      shading.smoothing = { coverage: a[0] / COLOR_ONE, color: rgba(b) };
      if (a[0] === 0) failed ??= 'coverage';
    } else if (kind === TRACE.SHADED) {
      shading.color = rgba(a);
      sampleMask &= b[1];
      if (!sampleMask) failed ??= 'coverage';
      if (!b[0]) failed ??= 'alpha';
    } else if (kind === TRACE.BLEND) fragment.blend = { source: rgba(a), destination: rgba(b) };
    else if (kind === TRACE.WRITE) fragment.write = { before: colorOfWord(a[0]), after: colorOfWord(a[1]) };
  }
  const passedMask = passed & sampleMask;
  if (samples > 1) Object.assign(fragment, { sampleMask, passedMask });
  if (!passedMask) failed ??= sampleMask ? (passesStencil ? 'depth' : 'stencil') : 'coverage';
  return failed ? { ...fragment, rejectedBy: failed } : fragment;
}

export function decodeFragments(
  { words }: Trace,
  inspection: Inspection,
): { fragments: InspectedFragment[]; isComplete: boolean } {
  const groups: { events: Event[]; note: DrawNote }[] = [];
  for (let i = 0, at = SLOT_WORDS; i < Math.min(words[0], TRACE.MAX_EVENTS); i++, at += EVENT_WORDS) {
    const [kind, record, batch, , ...vectors] = words.subarray(at, at + EVENT_WORDS);
    if (kind === TRACE.FRAGMENT) groups.push({ events: [], note: inspection.noteOf(batch, record) });
    groups.at(-1)?.events.push([kind, vectors.slice(0, 4), vectors.slice(4)]);
  }
  const isComplete = words[0] <= TRACE.MAX_EVENTS;
  if (!isComplete) groups.pop();
  return { fragments: groups.map(({ events, note }) => fragmentOf(events, note, inspection.samples)), isComplete };
}

export function decodeMaps({ words, stride }: Trace, { width, height, tiles }: Inspection): FrameMaps {
  const pixels = width * height;
  const [level, probes, overdraw] = [new Float32Array(pixels), new Uint8Array(pixels), new Uint16Array(pixels)];
  for (let i = 0; i < pixels; i++) {
    const [x, y] = [i % width, Math.floor(i / width)];
    const word = words[(TRACE.MAP_AT + (y >> 1) * (stride >> 1) + (x >> 1)) * SLOT_WORDS + 2 * (y & 1) + (x & 1)];
    overdraw[i] = word & MAP.COUNT_MASK;
    probes[i] = (word >> MAP.PROBES_SHIFT) & ((1 << MAP.PROBES_BITS) - 1);
    level[i] = probes[i] > 0 ? (word >> MAP.LEVEL_SHIFT) / WEIGHT_ONE : NaN;
  }
  return { width, height, level, probes, overdraw, tiles };
}
