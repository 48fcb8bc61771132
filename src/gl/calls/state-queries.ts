// Every state variable that the get calls know, by name (OpenGL 2.1, section 6.2).

import { mat4d } from 'wgpu-matrix';
import * as C from '../../core/constants.js';
import { series } from '../../core/series.js';
import { MAX_FRAME_SIDE } from '../../draw/frame.js';
import { MAX_EVAL_ORDER } from '../../geometry/bezier.js';
import { ATTRIBUTE } from '../../geometry/mesh.js';
import { MAX_LINE_WIDTH } from '../../geometry/primitive-stage.js';
import { MAX_CLIP_PLANES, MAX_LIGHTS } from '../../geometry/uniforms.js';
import { MAX } from '../../glsl/limits.js';
import { indexIn } from '../../layout/color-index.js';
import { MAX_UNITS } from '../../layout/state-layout.js';
import { MAX_POINT_SIZE } from '../../setup/point-setup.js';
import { MAX_NAME_DEPTH } from '../../state/feedback-state.js';
import { MAX_MATRIX_DEPTH, type MatrixStack } from '../../state/matrix-stack.js';
import { MAX_ANISOTROPY, MAX_LOD_BIAS } from '../../texture/sampler.js';
import { type Answer, answerOf, getParameter, type ParameterTable } from '../arguments/parameters.js';
import { boundTexture, MAX_CUBE_SIDE, MAX_TEXTURE_SIDE, MAX_VOLUME_SIDE } from '../arguments/texture-targets.js';
import type { Context } from '../context.js';
import { MAX_ATTRIB_DEPTH } from './attributes.js';
import { MAX_LIST_NESTING } from './display-lists.js';
import { FRAME_BUFFER_FRACTIONS, FRAME_BUFFER_VARIABLES } from './frame-buffer-queries.js';
import { LIGHT_MODEL_PARAMETERS } from './lighting.js';
import { MAX_PIXEL_MAP_SIZE, STORE_PARAMETERS, TRANSFER_PARAMETERS } from './pixel-modes.js';
import type { Entry, Value } from './query-entry.js';
import { itemsOf } from './query-entry.js';
import { FOG_PARAMETERS, POINT_PARAMETERS } from './rasterization.js';
import { arrayOf } from './vertex-arrays.js';

const MAX_INT = 0x7fffffff;
const GRANULARITY = 1 / 128;
/** The extensions leave out DXT1 with alpha, and the sRGB formats, as not fit for every image. */
const GENERAL_COMPRESSIONS = [
  C.COMPRESSED_RGB_S3TC_DXT1_EXT,
  C.COMPRESSED_RGBA_S3TC_DXT3_EXT,
  C.COMPRESSED_RGBA_S3TC_DXT5_EXT,
];

/** The limits, and the state of the parts that tilegl leaves out, which stays as it starts. */
// biome-ignore format: a table
const FIXED: [Value, ...names: number[]][] = [
  [MAX_LIGHTS, C.MAX_LIGHTS], [MAX_CLIP_PLANES, C.MAX_CLIP_PLANES], [MAX_LIST_NESTING, C.MAX_LIST_NESTING],
  [MAX_UNITS, C.MAX_TEXTURE_UNITS, C.MAX_TEXTURE_COORDS, C.MAX_TEXTURE_IMAGE_UNITS],
  [MAX_TEXTURE_SIDE, C.MAX_TEXTURE_SIZE, C.MAX_RECTANGLE_TEXTURE_SIZE], [MAX_VOLUME_SIDE, C.MAX_3D_TEXTURE_SIZE],
  [MAX_CUBE_SIDE, C.MAX_CUBE_MAP_TEXTURE_SIZE], [MAX_LOD_BIAS, C.MAX_TEXTURE_LOD_BIAS],
  [MAX_ANISOTROPY, C.MAX_TEXTURE_MAX_ANISOTROPY], [MAX_PIXEL_MAP_SIZE, C.MAX_PIXEL_MAP_TABLE],
  [MAX_MATRIX_DEPTH, C.MAX_MODELVIEW_STACK_DEPTH, C.MAX_PROJECTION_STACK_DEPTH, C.MAX_TEXTURE_STACK_DEPTH,
    C.MAX_COLOR_MATRIX_STACK_DEPTH],
  [MAX_ATTRIB_DEPTH, C.MAX_ATTRIB_STACK_DEPTH, C.MAX_CLIENT_ATTRIB_STACK_DEPTH],
  [MAX_INT, C.MAX_ELEMENTS_VERTICES, C.MAX_ELEMENTS_INDICES], [[MAX_FRAME_SIDE, MAX_FRAME_SIDE], C.MAX_VIEWPORT_DIMS],
  [[1, MAX_POINT_SIZE], C.ALIASED_POINT_SIZE_RANGE, C.SMOOTH_POINT_SIZE_RANGE],
  [[1, MAX_LINE_WIDTH], C.ALIASED_LINE_WIDTH_RANGE, C.SMOOTH_LINE_WIDTH_RANGE],
  [GRANULARITY, C.SMOOTH_POINT_SIZE_GRANULARITY, C.SMOOTH_LINE_WIDTH_GRANULARITY],
  [8, C.SUBPIXEL_BITS], [true, C.DOUBLEBUFFER], [false, C.STEREO], [0, C.AUX_BUFFERS],
  [GENERAL_COMPRESSIONS, C.COMPRESSED_TEXTURE_FORMATS], [GENERAL_COMPRESSIONS.length, C.NUM_COMPRESSED_TEXTURE_FORMATS],
  [MAX_NAME_DEPTH, C.MAX_NAME_STACK_DEPTH],
  [MAX_EVAL_ORDER, C.MAX_EVAL_ORDER],
  [MAX_UNITS, C.MAX_VERTEX_TEXTURE_IMAGE_UNITS, C.MAX_COMBINED_TEXTURE_IMAGE_UNITS], [MAX.VertexAttribs, C.MAX_VERTEX_ATTRIBS],
  [MAX.VertexUniformComponents, C.MAX_VERTEX_UNIFORM_COMPONENTS, C.MAX_FRAGMENT_UNIFORM_COMPONENTS],
  [MAX.VertexUniformVectors, C.MAX_VERTEX_UNIFORM_VECTORS, C.MAX_FRAGMENT_UNIFORM_VECTORS],
  [MAX.VaryingFloats, C.MAX_VARYING_FLOATS], [MAX.VaryingVectors, C.MAX_VARYING_VECTORS],
];

/** Colours, normals and depths, which as integers span the whole range of an int. */
const FRACTIONS: Entry[] = [
  [C.CURRENT_COLOR, (_, c) => c.immediate.get(ATTRIBUTE.COLOR)],
  [C.CURRENT_SECONDARY_COLOR, (_, c) => c.immediate.get(ATTRIBUTE.SECONDARY)],
  [C.CURRENT_NORMAL, (_, c) => c.immediate.get(ATTRIBUTE.NORMAL, 3)],
  [C.CURRENT_RASTER_COLOR, ({ raster, palette }) => (palette ? [1, 1, 1, 1] : raster.color)],
  [C.CURRENT_RASTER_SECONDARY_COLOR, ({ raster }) => raster.secondaryColor],
  [C.DEPTH_RANGE, ({ viewport }) => [viewport.near, viewport.far]],
  [C.DEPTH_CLEAR_VALUE, ({ depth }) => depth.clearValue],
  [C.COLOR_CLEAR_VALUE, ({ color }) => color.clearValue],
  [C.BLEND_COLOR, ({ color }) => color.blendColor],
  [C.ALPHA_TEST_REF, ({ color }) => color.alphaReference],
];

function matrixEntries(
  matrix: number,
  transposed: number,
  depth: number,
  stackOf: (c: Context) => MatrixStack,
): Entry[] {
  return [
    [matrix, (_, c) => [...stackOf(c).top]],
    [transposed, (_, c) => [...mat4d.transpose(stackOf(c).top)]],
    [depth, (_, c) => stackOf(c).depth],
  ];
}

/** An array that has no such state has 0 for its name. */
function arrayEntries(attribute: number, size: number, type: number, stride: number, binding: number): Entry[] {
  const entries: Entry[] = [
    [size, (_, c) => arrayOf(c.client.vertexArrays, attribute).size],
    [type, (_, c) => arrayOf(c.client.vertexArrays, attribute).type],
    [stride, (_, c) => arrayOf(c.client.vertexArrays, attribute).stride],
    [binding, (_, c) => arrayOf(c.client.vertexArrays, attribute).buffer?.name ?? 0],
  ];
  return entries.filter(([name]) => name !== 0);
}

// biome-ignore format: a table
const PLAIN: Entry[] = [
  [C.CURRENT_TEXTURE_COORDS, ({ texture }, c) => c.immediate.get(ATTRIBUTE.TEX_COORD + texture.activeUnit)],
  [C.CURRENT_FOG_COORD, (_, c) => c.immediate.get(ATTRIBUTE.FOG)[0]],
  [C.EDGE_FLAG, (_, c) => c.immediate.get(ATTRIBUTE.EDGE_FLAG)[0] !== 0],
  [C.CURRENT_INDEX, (_, c) => c.immediate.get(ATTRIBUTE.INDEX)[0]],
  [C.CURRENT_RASTER_INDEX, ({ raster, palette }) => (palette ? indexIn(raster.color) : 1)],
  [C.CURRENT_RASTER_POSITION, ({ raster }) => raster.position],
  [C.CURRENT_RASTER_POSITION_VALID, ({ raster }) => raster.isValid],
  [C.CURRENT_RASTER_DISTANCE, ({ raster }) => raster.distance],
  [C.CURRENT_RASTER_TEXTURE_COORDS, ({ raster, texture }) => raster.texCoords[texture.activeUnit]],

  [C.CLIENT_ACTIVE_TEXTURE, (_, c) => C.TEXTURE0 + c.client.vertexArrays.activeUnit],
  [C.VERTEX_ARRAY_BINDING, (_, c) => c.client.vertexArrays.name],
  [C.ARRAY_BUFFER_BINDING, (_, c) => c.client.vertexArrays.arrayBuffer?.name ?? 0],
  [C.ELEMENT_ARRAY_BUFFER_BINDING, (_, c) => c.client.vertexArrays.elementBuffer?.name ?? 0],
  [C.PIXEL_PACK_BUFFER_BINDING, (_, c) => c.client.pixelStore.pack.buffer?.name ?? 0],
  [C.PIXEL_UNPACK_BUFFER_BINDING, (_, c) => c.client.pixelStore.unpack.buffer?.name ?? 0],
  ...arrayEntries(ATTRIBUTE.POSITION, C.VERTEX_ARRAY_SIZE, C.VERTEX_ARRAY_TYPE, C.VERTEX_ARRAY_STRIDE, C.VERTEX_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.NORMAL, 0, C.NORMAL_ARRAY_TYPE, C.NORMAL_ARRAY_STRIDE, C.NORMAL_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.COLOR, C.COLOR_ARRAY_SIZE, C.COLOR_ARRAY_TYPE, C.COLOR_ARRAY_STRIDE, C.COLOR_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.SECONDARY, C.SECONDARY_COLOR_ARRAY_SIZE, C.SECONDARY_COLOR_ARRAY_TYPE,
    C.SECONDARY_COLOR_ARRAY_STRIDE, C.SECONDARY_COLOR_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.TEX_COORD, C.TEXTURE_COORD_ARRAY_SIZE, C.TEXTURE_COORD_ARRAY_TYPE,
    C.TEXTURE_COORD_ARRAY_STRIDE, C.TEXTURE_COORD_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.FOG, 0, C.FOG_COORD_ARRAY_TYPE, C.FOG_COORD_ARRAY_STRIDE, C.FOG_COORD_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.INDEX, 0, C.INDEX_ARRAY_TYPE, C.INDEX_ARRAY_STRIDE, C.INDEX_ARRAY_BUFFER_BINDING),
  ...arrayEntries(ATTRIBUTE.EDGE_FLAG, 0, 0, C.EDGE_FLAG_ARRAY_STRIDE, C.EDGE_FLAG_ARRAY_BUFFER_BINDING),

  [C.MATRIX_MODE, ({ transform }) => transform.matrixMode],
  ...matrixEntries(C.MODELVIEW_MATRIX, C.TRANSPOSE_MODELVIEW_MATRIX, C.MODELVIEW_STACK_DEPTH, (c) => c.state.matrices.modelview),
  ...matrixEntries(C.PROJECTION_MATRIX, C.TRANSPOSE_PROJECTION_MATRIX, C.PROJECTION_STACK_DEPTH, (c) => c.state.matrices.projection),
  ...matrixEntries(C.TEXTURE_MATRIX, C.TRANSPOSE_TEXTURE_MATRIX, C.TEXTURE_STACK_DEPTH,
    (c) => c.state.matrices.textures[c.state.texture.activeUnit]),
  ...matrixEntries(C.COLOR_MATRIX, C.TRANSPOSE_COLOR_MATRIX, C.COLOR_MATRIX_STACK_DEPTH, (c) => c.state.matrices.color),
  [C.VIEWPORT, ({ viewport: { x, y, width, height } }) => [x, y, width, height]],

  [C.SHADE_MODEL, ({ lighting }) => lighting.shadeModel],
  [C.COLOR_MATERIAL_FACE, ({ lighting }) => lighting.colorMaterialFace],
  [C.COLOR_MATERIAL_PARAMETER, ({ lighting }) => lighting.colorMaterialMode],
  [C.POINT_SIZE, ({ point }) => point.size],
  [C.LINE_WIDTH, ({ line }) => line.width],
  [C.LINE_STIPPLE_PATTERN, ({ line }) => line.stipplePattern],
  [C.LINE_STIPPLE_REPEAT, ({ line }) => line.stippleFactor],
  [C.CULL_FACE_MODE, ({ polygon }) => polygon.cullFace],
  [C.FRONT_FACE, ({ polygon }) => polygon.frontFace],
  [C.POLYGON_MODE, ({ polygon }) => polygon.modes],
  [C.POLYGON_OFFSET_FACTOR, ({ polygon }) => polygon.offsetFactor],
  [C.POLYGON_OFFSET_UNITS, ({ polygon }) => polygon.offsetUnits],
  [C.SAMPLE_COVERAGE_VALUE, ({ multisample }) => multisample.coverage],
  [C.SAMPLE_COVERAGE_INVERT, ({ multisample }) => multisample.invertsCoverage],

  [C.ACTIVE_TEXTURE, ({ texture }) => C.TEXTURE0 + texture.activeUnit],
  [C.TEXTURE_BINDING_1D, (_, c) => boundTexture(c.state.texture, C.TEXTURE_1D).name],
  [C.TEXTURE_BINDING_2D, (_, c) => boundTexture(c.state.texture, C.TEXTURE_2D).name],
  [C.TEXTURE_BINDING_3D, (_, c) => boundTexture(c.state.texture, C.TEXTURE_3D).name],
  [C.TEXTURE_BINDING_RECTANGLE, (_, c) => boundTexture(c.state.texture, C.TEXTURE_RECTANGLE).name],
  [C.TEXTURE_BINDING_CUBE_MAP, (_, c) => boundTexture(c.state.texture, C.TEXTURE_CUBE_MAP).name],

  [C.SCISSOR_BOX, ({ scissor: { x, y, width, height } }) => [x, y, width, height]],

  ...itemsOf([C.ZOOM_X, C.ZOOM_Y], ({ pixel }) => pixel.zoom),
  ...series(0, 10).map((i): Entry => [C.PIXEL_MAP_I_TO_I_SIZE + i, (_, c) => c.state.pixelMaps.get(C.PIXEL_MAP_I_TO_I + i)?.length ?? 0]),
  [C.MAP1_GRID_SEGMENTS, ({ grids }) => grids.curve[0][0]],
  [C.MAP1_GRID_DOMAIN, ({ grids }) => grids.curve[0].slice(1)],
  [C.MAP2_GRID_SEGMENTS, ({ grids }) => grids.surface.map(([steps]) => steps)],
  [C.MAP2_GRID_DOMAIN, ({ grids }) => grids.surface.flatMap((grid) => grid.slice(1))],
  [C.RENDER_MODE, ({ renderMode }) => renderMode],
  [C.NAME_STACK_DEPTH, ({ feedback }) => feedback.names.length],
  [C.SELECTION_BUFFER_SIZE, ({ feedback }) => feedback.buffers[C.SELECT]?.size ?? 0],
  [C.FEEDBACK_BUFFER_SIZE, ({ feedback }) => feedback.buffers[C.FEEDBACK]?.size ?? 0],
  [C.FEEDBACK_BUFFER_TYPE, ({ feedback }) => feedback.type],
  [C.CURRENT_PROGRAM, (_, { shaders }) => shaders.current?.name ?? 0],
  [C.LIST_BASE, ({ listBase }) => listBase],
  [C.LIST_INDEX, (_, { openList }) => openList?.name ?? 0],
  [C.LIST_MODE, (_, { openList }) => (openList ? (openList.alsoExecutes ? C.COMPILE_AND_EXECUTE : C.COMPILE) : 0)],
  [C.ATTRIB_STACK_DEPTH, (_, c) => c.attribStack.length],
  [C.CLIENT_ATTRIB_STACK_DEPTH, (_, c) => c.clientAttribStack.length],
];

type Query = [name: number, answer: (c: Context) => Answer];

function parameterQueries<Owner>(table: ParameterTable<Owner>, ownerOf: (c: Context) => Owner): Query[] {
  return [...table.keys()].map((name) => [name, (c) => getParameter(table, ownerOf(c), name)]);
}

export const STATE_QUERIES: ReadonlyMap<number, (c: Context) => Answer> = new Map([
  ...FIXED.flatMap(([value, ...names]) => names.map((name): Query => [name, () => answerOf(value)])),
  ...[...FRACTIONS, ...FRAME_BUFFER_FRACTIONS].map(
    ([name, get]): Query => [name, (c) => answerOf(get(c.state, c), true)],
  ),
  ...[...PLAIN, ...FRAME_BUFFER_VARIABLES].map(([name, get]): Query => [name, (c) => answerOf(get(c.state, c))]),
  ...parameterQueries(LIGHT_MODEL_PARAMETERS, (c) => c.state.lighting),
  ...parameterQueries(FOG_PARAMETERS, (c) => c.state.fog),
  ...parameterQueries(POINT_PARAMETERS, (c) => c.state.point),
  ...parameterQueries(TRANSFER_PARAMETERS, (c) => c.state.pixel),
  ...parameterQueries(STORE_PARAMETERS, (c) => c.client.pixelStore),
]);
