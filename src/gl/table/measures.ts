// The lengths of vectors and the sizes of memory that follow from a call's other arguments.

import { CURRENT_VERTEX_ATTRIB } from '../../core/constants.js';
import { scalarType } from '../../core/scalar-types.js';
import { checkIndexType } from '../../draw/array-fetch.js';
import { bitmapLayout, pixelFormat, pixelLayout } from '../../texture/pixel-format.js';
import { compressedSize } from '../../texture/texture-image.js';
import type { ParameterTable } from '../arguments/parameters.js';
import { compressedLevel } from '../calls/compressed-textures.js';
import { bytesOfListName } from '../calls/display-lists.js';
import { askMap, mapLength } from '../calls/evaluators.js';
import { partsToRead } from '../calls/imaging-queries.js';
import { COLOR_TABLE_PARAMETERS, FILTER_PARAMETERS } from '../calls/imaging-tables.js';
import { LIGHT_MODEL_PARAMETERS, LIGHT_PARAMETERS, MATERIAL_PARAMETERS } from '../calls/lighting.js';
import { askState } from '../calls/queries.js';
import { FOG_PARAMETERS, POINT_PARAMETERS } from '../calls/rasterization.js';
import { levelToRead } from '../calls/read-back.js';
import { TEXTURE_PARAMETERS } from '../calls/texture-objects.js';
import { ENVIRONMENT_TARGETS, GENERATED_COORDINATES } from '../calls/texture-units.js';
import { askUniform } from '../calls/uniforms.js';
import type { Measure } from './signature.js';

/** A parameter's name has the same count of values in every call that takes it. */
const PARAMETER_COUNTS: ReadonlyMap<number, number> = new Map(
  [
    LIGHT_PARAMETERS,
    MATERIAL_PARAMETERS,
    LIGHT_MODEL_PARAMETERS,
    FOG_PARAMETERS,
    POINT_PARAMETERS,
    TEXTURE_PARAMETERS,
    COLOR_TABLE_PARAMETERS,
    FILTER_PARAMETERS,
    ...ENVIRONMENT_TARGETS.values(),
    ...GENERATED_COORDINATES.values(),
  ].flatMap((table) =>
    Array.from(table as ParameterTable<never>, ([name, { count }]): [number, number] => [name, count]),
  ),
);

/** For an image whose `dimensions` sides are the arguments from `sidesAt` on, with its format and type at `formatAt`. */
const imageBytes =
  (direction: 'pack' | 'unpack', dimensions: number, sidesAt: number, formatAt: number): Measure =>
  (args, { client }) => {
    const [width, height = 1, depth] = args.slice(sidesAt, sidesAt + dimensions).map(Math.trunc);
    const pixel = pixelFormat(args[formatAt], args[formatAt + 1]);
    return pixelLayout(pixel, client.pixelStore[direction], width, height, depth).byteLength;
  };

const tableBytes =
  (formatAt: number, part: number): Measure =>
  (args, c) =>
    partsToRead(c, args[0], args[formatAt], args[formatAt + 1])[part][1].byteLength;

/** With an element buffer bound, the argument is an offset and no memory is read. */
const indexBytes =
  (countAt: number): Measure =>
  (args, { client }) =>
    client.vertexArrays.elementBuffer ? 0 : args[countAt] * scalarType(checkIndexType(args[countAt + 1])).bytes;

export const MEASURES: Record<string, Measure> = {
  /** The parameter's name comes just before the vector, which is last. */
  parameter: (args) => PARAMETER_COUNTS.get(args[args.length - 2]) ?? 1,
  state: ([pname], c) => askState(c, pname).values.length,
  attribute: ([, pname]) => (pname === CURRENT_VERTEX_ATTRIB ? 4 : 1),
  uniform: ([program, location], c) => askUniform(c, program, location).values.length,
  pixelMap: ([map], { state }) => state.pixelMaps.get(map)?.length ?? 0,
  controlPoints: ([target, ...rest]) => mapLength(target, rest.slice(0, rest.length > 5 ? 8 : 4)),
  map: ([target, query], { state }) => askMap(state, target, query).values.length,
  listNames: ([n, type]) => n * bytesOfListName(type),
  indices: indexBytes(1),
  rangeIndices: indexBytes(3),
  bitmap: ([width, height], { client }) =>
    bitmapLayout(client.pixelStore.unpack, Math.trunc(width), Math.trunc(height)).byteLength,
  stipple: (_, { client }) => bitmapLayout(client.pixelStore.unpack, 32, 32).byteLength,
  packedStipple: (_, { client }) => bitmapLayout(client.pixelStore.pack, 32, 32).byteLength,
  drawnPixels: imageBytes('unpack', 2, 0, 2),
  readPixels: imageBytes('pack', 2, 2, 4),
  image1: imageBytes('unpack', 1, 3, 5),
  image2: imageBytes('unpack', 2, 3, 6),
  image3: imageBytes('unpack', 3, 3, 7),
  subImage1: imageBytes('unpack', 1, 3, 4),
  subImage2: imageBytes('unpack', 2, 4, 6),
  subImage3: imageBytes('unpack', 3, 5, 8),
  entries: imageBytes('unpack', 1, 2, 3),
  filter: imageBytes('unpack', 2, 2, 4),
  row: imageBytes('unpack', 1, 2, 4),
  column: imageBytes('unpack', 1, 3, 4),
  table: tableBytes(1, 0),
  tableColumn: tableBytes(1, 1),
  counts: tableBytes(2, 0),
  blocks: ([target, level], { state }) => compressedSize(compressedLevel(state.texture, target, level)),
  level: ([target, level, format, type], { state, client }) =>
    levelToRead(state.texture, client.pixelStore.pack, target, level, format, type)?.layout.byteLength ?? 0,
};
