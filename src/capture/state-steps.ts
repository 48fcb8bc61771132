// A context's state as the calls that set it, in the groups of section 6.2. The debugger lists the same calls.
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import type { Switches } from '../core/switches.js';
import { ATTRIBUTE_COUNT } from '../geometry/mesh.js';
import type { ParameterTable } from '../gl/arguments/parameters.js';
import { COLOR_TABLE_PARAMETERS, FILTER_PARAMETERS, FILTERS } from '../gl/calls/imaging-tables.js';
import { LIGHT_MODEL_PARAMETERS, LIGHT_PARAMETERS, MATERIAL_PARAMETERS } from '../gl/calls/lighting.js';
import { TRANSFER_PARAMETERS } from '../gl/calls/pixel-modes.js';
import { FOG_PARAMETERS, POINT_PARAMETERS } from '../gl/calls/rasterization.js';
import { TEXTURE_PARAMETERS } from '../gl/calls/texture-objects.js';
import { ENVIRONMENT_TARGETS, GENERATED_COORDINATES } from '../gl/calls/texture-units.js';
import type { Context } from '../gl/context.js';
import { CAPABILITY_GROUPS, UNIT_CAPABILITIES } from '../state/capabilities.js';
import type { StencilFace } from '../state/frame-buffer-state.js';
import { modesOf } from '../state/imaging-state.js';
import type { MatrixStack } from '../state/matrix-stack.js';
import type { ServerState, TextureUnit } from '../state/server-state.js';
import type { Texture } from '../texture/texture.js';
import { copyOfBytes, type Step } from './capture.js';

/** `call` takes the `lead` arguments, a parameter's name, and a vector. */
function parameterSteps<Owner>(call: string, lead: number[], table: ParameterTable<Owner>, owner: Owner): Step[] {
  return Array.from(table, ([name, { get }]): Step => [call, ...lead, name, [get(owner)].flat().map(Number)]);
}

export const textureParameterSteps = ({ target, parameters }: Texture): Step[] =>
  parameterSteps('texParameterfv', [target], TEXTURE_PARAMETERS, parameters);

const switchSteps = (enabled: Switches, capabilities: Iterable<number>): Step[] =>
  Array.from(capabilities, (capability): Step => [enabled.has(capability) ? 'enable' : 'disable', capability]);

export const drawBufferStep = (buffers: number[]): Step =>
  buffers.length === 1 ? ['drawBuffer', buffers[0]] : ['drawBuffers', buffers.length, [...buffers]];

function lightingSteps({ lighting }: ServerState): Step[] {
  return [
    ['shadeModel', lighting.shadeModel],
    ['colorMaterial', lighting.colorMaterialFace, lighting.colorMaterialMode],
    ...parameterSteps('lightModelfv', [], LIGHT_MODEL_PARAMETERS, lighting),
    ...lighting.lights.flatMap((light, i) => parameterSteps('lightfv', [C.LIGHT0 + i], LIGHT_PARAMETERS, light)),
    ...lighting.materials
      .flatMap((material, side) => parameterSteps('materialfv', [C.FRONT + side], MATERIAL_PARAMETERS, material))
      .filter(([, , name]) => name !== C.AMBIENT_AND_DIFFUSE),
  ];
}

function rasterizationSteps({ viewport, transform, point, line, polygon, stipple, fog, hints }: ServerState): Step[] {
  return [
    ['viewport', viewport.x, viewport.y, viewport.width, viewport.height],
    ['depthRange', viewport.near, viewport.far],
    ...transform.clipPlanes.map((plane, i): Step => ['clipPlane', C.CLIP_PLANE0 + i, [...plane]]),
    ['pointSize', point.size],
    ...parameterSteps('pointParameterfv', [], POINT_PARAMETERS, point),
    ['lineWidth', line.width],
    ['lineStipple', line.stippleFactor, line.stipplePattern],
    ['cullFace', polygon.cullFace],
    ['frontFace', polygon.frontFace],
    ...polygon.modes.map((mode, side): Step => ['polygonMode', C.FRONT + side, mode]),
    ['polygonOffset', polygon.offsetFactor, polygon.offsetUnits],
    ['@stipple', [...stipple]],
    ...parameterSteps('fogfv', [], FOG_PARAMETERS, fog),
    ...Array.from(hints, (hint): Step => ['hint', ...hint]),
  ];
}

const stencilSteps = (face: number, { func, reference, readMask, writeMask, operations }: StencilFace): Step[] => [
  ['stencilFuncSeparate', face, func, reference, readMask],
  ['stencilOpSeparate', face, ...operations],
  ['stencilMaskSeparate', face, writeMask],
];

function fragmentSteps({ scissor, multisample, color, stencil, depth, accumulation, pixel }: ServerState): Step[] {
  return [
    ['scissor', scissor.x, scissor.y, scissor.width, scissor.height],
    ['sampleCoverage', multisample.coverage, +multisample.invertsCoverage],
    ['alphaFunc', color.alphaFunc, color.alphaReference],
    ...stencilSteps(C.FRONT_AND_BACK, stencil),
    ...(stencil.back ? stencilSteps(C.BACK, stencil.back) : []),
    ['depthFunc', depth.func],
    ['depthMask', +depth.writes],
    ['blendFuncSeparate', ...color.blendFactors],
    ['blendEquationSeparate', ...color.blendEquations],
    ['blendColor', ...color.blendColor],
    ['logicOp', color.logicOp],
    ['colorMask', ...color.mask.map(Number)],
    ['indexMask', color.indexMask],
    drawBufferStep(color.drawBuffers),
    ['readBuffer', pixel.readBuffer],
    ['clearColor', ...color.clearValue],
    ['clearIndex', color.clearIndex],
    ['clearDepth', depth.clearValue],
    ['clearStencil', stencil.clearValue],
    ['clearAccum', ...accumulation.clearValue],
  ];
}

function pixelSteps(state: ServerState): Step[] {
  const { pixel, pixelMaps, raster } = state;
  const { isValid, distance, position, color, secondaryColor, texCoords } = raster;
  const modeSteps = (target: number): Step[] =>
    FILTERS.includes(target)
      ? parameterSteps('convolutionParameterfv', [target], FILTER_PARAMETERS, modesOf(state, target))
      : parameterSteps('colorTableParameterfv', [target], COLOR_TABLE_PARAMETERS, modesOf(state, target));
  return [
    ['@raster', +isValid, distance, [position, color, secondaryColor, texCoords.flat()].flat()],
    ['pixelZoom', ...pixel.zoom],
    ...Array.from(TRANSFER_PARAMETERS, ([name, { get }]): Step => ['pixelTransferf', name, Number(get(pixel))]),
    ...Array.from(pixelMaps, ([map, values]): Step => ['pixelMapfv', map, values.length, [...values]]),
    ...[...series(C.COLOR_TABLE, 3), ...FILTERS].flatMap(modeSteps),
  ];
}

function unitSteps({ bound, enabled, environment, generators }: TextureUnit): Step[] {
  return [
    ...switchSteps(enabled, UNIT_CAPABILITIES),
    ...Array.from(bound, ([target, { name }]): Step => ['bindTexture', target, name]),
    ...[...ENVIRONMENT_TARGETS].flatMap(([target, table]) => parameterSteps('texEnvfv', [target], table, environment)),
    ...[...GENERATED_COORDINATES].flatMap(([coordinate, table]) =>
      parameterSteps('texGendv', [coordinate], table, generators[coordinate - C.S]),
    ),
  ];
}

/** By title. A unit's steps need it to be the active one, and all need the identity as the modelview. */
export function stateGroups(state: ServerState): Map<string, Step[]> {
  return new Map([
    ['Lighting', lightingSteps(state)],
    ['Rasterization', rasterizationSteps(state)],
    ['Fragments', fragmentSteps(state)],
    ['Pixels', pixelSteps(state)],
    ['Switches', switchSteps(state.enabled, CAPABILITY_GROUPS.keys())],
    ...state.texture.units.map((unit, i): [string, Step[]] => [`Unit ${i}`, unitSteps(unit)]),
  ]);
}

/** Each attribute's number and then its four floats, as `@vertices` takes them. */
function currentValues({ immediate }: Context): Step {
  const values = series(0, ATTRIBUTE_COUNT).flatMap((attribute) => [attribute, ...immediate.get(attribute)]);
  return ['@vertices', copyOfBytes(Float32Array.from(values))];
}

/** All that `popAttrib` can change. */
export function attributeSteps(c: Context): Step[] {
  const { matrices, texture, transform } = c.state;
  const groups = [...stateGroups(c.state).values()];
  const unitGroups = groups.splice(-texture.units.length);
  return [
    ['matrixMode', C.MODELVIEW],
    ['loadIdentity'],
    // While it is on, the materials follow the colour.
    ['disable', C.COLOR_MATERIAL],
    currentValues(c),
    ...groups.flat(),
    ...unitGroups.flatMap((steps, i): Step[] => [
      ['activeTexture', C.TEXTURE0 + i],
      ...steps,
      ...[...texture.units[i].bound.values()].flatMap(textureParameterSteps),
    ]),
    ['loadMatrixd', [...matrices.modelview.top]],
    ['activeTexture', C.TEXTURE0 + texture.activeUnit],
    ['matrixMode', transform.matrixMode],
  ];
}

const stackSteps = (mode: number, stack: MatrixStack): Step[] => [
  ['matrixMode', mode],
  ...stack.pushed.flatMap((matrix): Step[] => [['loadMatrixd', [...matrix]], ['pushMatrix']]),
  ['loadMatrixd', [...stack.top]],
];

/** All but the objects, for a context whose stacks are empty. */
export function stateSteps(c: Context): Step[] {
  const { matrices, palette, renderMode } = c.state;
  const channelsOf = (word: number): number[] => [0, 8, 16].map((shift) => ((word >> shift) & 0xff) / 0xff);
  return [
    ...stackSteps(C.MODELVIEW, matrices.modelview),
    ...stackSteps(C.PROJECTION, matrices.projection),
    ...stackSteps(C.COLOR, matrices.color),
    ...matrices.textures.flatMap((stack, i): Step[] => [
      ['activeTexture', C.TEXTURE0 + i],
      ...stackSteps(C.TEXTURE, stack),
    ]),
    ...Array.from(palette ?? [], (word, index): Step => ['setPaletteColor', index, ...channelsOf(word)]),
    ...attributeSteps(c),
    ['renderMode', renderMode],
  ];
}
