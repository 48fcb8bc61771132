// The table of calls: what runs each, the rules that it follows, and its signature. It gives their types too.

import * as C from '../../core/constants.js';
import { STALE } from '../../draw/stale.js';
import { emptyStatistics } from '../../gpu/backend.js';
import { isProxyTarget } from '../arguments/texture-targets.js';
import { arrayDrawCalls, arrayElementCalls } from '../calls/array-draws.js';
import { arrayObjectCalls, arrayObjectTests } from '../calls/array-objects.js';
import { attribCalls, clientAttribCalls } from '../calls/attributes.js';
import { bufferCalls, bufferMakers, bufferMappers, bufferTests } from '../calls/buffers.js';
import { compressedImageCalls, compressedReadCalls } from '../calls/compressed-textures.js';
import { listBaseCalls, listCalls, listDefinitionCalls, listMakers, listTests } from '../calls/display-lists.js';
import { enableCalls, enableTests, hintCalls } from '../calls/enable.js';
import { evaluatedVertexCalls, evaluatorCalls, evaluatorQueries } from '../calls/evaluators.js';
import {
  attribArrayCalls,
  functionChoices,
  functionDeletions,
  functionMakers,
  uniformCalls,
} from '../calls/fragment-functions.js';
import { genericAttributeCalls } from '../calls/generic-attributes.js';
import { tableParameterQueries, tableQueries } from '../calls/imaging-queries.js';
import { isProxyTable, tableCalls, tableCopyCalls, tableModeCalls } from '../calls/imaging-tables.js';
import { inspectorCalls } from '../calls/inspector.js';
import { lightCalls, lightingQueries, lightModelCalls, materialCalls } from '../calls/lighting.js';
import { pixelMapCalls, pixelMapQueries, pixelStoreCalls, pixelTransferCalls } from '../calls/pixel-modes.js';
import { pixelRectangleCalls } from '../calls/pixel-rectangles.js';
import { positionCalls } from '../calls/positions.js';
import { stateQueries, valueQueries } from '../calls/queries.js';
import { faceCalls, rasterizationCalls, stippleCalls, stippleQueries } from '../calls/rasterization.js';
import { readCalls } from '../calls/read-back.js';
import { nameCalls, renderModeCalls, resultBufferCalls } from '../calls/render-modes.js';
import { statisticsCalls, submissionCalls, waitingCalls } from '../calls/submission.js';
import { textureCopyCalls } from '../calls/texture-copies.js';
import { textureImageCalls } from '../calls/texture-images.js';
import { mipmapCalls } from '../calls/texture-levels.js';
import {
  textureDeletions,
  textureMakers,
  textureObjectCalls,
  textureQueries,
  textureTests,
} from '../calls/texture-objects.js';
import { environmentCalls, texGenCalls, textureUnitQueries } from '../calls/texture-units.js';
import { matrixCalls, transformQueries, viewCalls } from '../calls/transform.js';
import { arrayCalls } from '../calls/vertex-arrays.js';
import type { Bound, Call, CallRules, CallTable } from './call.js';
import { FRAME_BUFFER_GROUPS } from './frame-buffer-calls.js';
import { packing, unpacking } from './pixel-buffers.js';
import { compiled, IN_PRIMITIVE, immediate, rejected, returning, settled } from './rules.js';
import { SHADER_GROUPS } from './shader-calls.js';
import { signatureOf } from './signatures.js';

/** Rules, then the tables that follow them. */
const CALL_GROUPS = [
  [compiled(STALE.MATRICES), matrixCalls],
  [compiled(STALE.LIGHTS), lightCalls],
  [compiled(STALE.MATERIALS, IN_PRIMITIVE), materialCalls],
  [compiled(STALE.NOTHING, IN_PRIMITIVE), listCalls, evaluatedVertexCalls],
  [compiled(STALE.NOTHING), enableCalls, pixelTransferCalls, listBaseCalls, uniformCalls, evaluatorCalls, nameCalls],
  [compiled(STALE.FACES), faceCalls],
  [compiled(STALE.VERTICES), texGenCalls],
  [compiled(STALE.VERTICES | STALE.FRAGMENTS), viewCalls, rasterizationCalls],
  [compiled(STALE.TEXTURES), textureObjectCalls, mipmapCalls],
  [compiled(STALE.ENVIRONMENTS), environmentCalls],
  [compiled(STALE.ALL), lightModelCalls, hintCalls, attribCalls, functionChoices],
  [compiled(STALE.FRAGMENTS, { unpacks: true }), stippleCalls],
  [
    compiled(STALE.TEXTURES, { unpacks: true, isCompiled: (target) => !isProxyTarget(target) }),
    textureImageCalls,
    textureCopyCalls,
    compressedImageCalls,
  ],
  [compiled(STALE.NOTHING, { unpacks: true }), pixelRectangleCalls, pixelMapCalls],
  [compiled(STALE.NOTHING, { unpacks: true, isCompiled: (target) => !isProxyTable(target) }), tableCalls],
  [compiled(STALE.NOTHING, { refused: settled }), tableCopyCalls],
  [compiled(STALE.NOTHING), tableModeCalls],
  // These read the client's arrays at once, and put what they read into a list.
  [compiled(STALE.NOTHING, { isCompiled: 'by itself' }), arrayDrawCalls],
  [compiled(STALE.NOTHING, { isCompiled: 'by itself', ...IN_PRIMITIVE }), arrayElementCalls],
  [immediate({ stales: STALE.ALL }), textureDeletions, functionDeletions],
  [immediate(), arrayCalls, attribArrayCalls, genericAttributeCalls, bufferCalls, pixelStoreCalls, clientAttribCalls],
  [immediate(), arrayObjectCalls, listDefinitionCalls, submissionCalls, evaluatorQueries, resultBufferCalls],
  [immediate(), stateQueries, transformQueries, lightingQueries, textureQueries, textureUnitQueries],
  [immediate({ packs: true }), stippleQueries, pixelMapQueries, tableQueries],
  [immediate(), tableParameterQueries],
  [returning(false), enableTests, textureTests, bufferTests, arrayObjectTests, listTests],
  [returning(0), textureMakers, bufferMakers, listMakers],
  [immediate({ stales: STALE.ALL, refused: () => 0 }), renderModeCalls],
  [returning(null), valueQueries, bufferMappers],
  [immediate({ refused: settled, packs: true }), readCalls, compressedReadCalls],
  [immediate({ refused: settled }), waitingCalls],
  [immediate({ refused: rejected }), functionMakers, inspectorCalls],
  [immediate({ refused: emptyStatistics }), statisticsCalls],
] as const satisfies readonly (readonly [CallRules, ...CallTable[]])[];

type Table = Exclude<
  (typeof CALL_GROUPS | typeof FRAME_BUFFER_GROUPS | typeof SHADER_GROUPS)[number][number],
  CallRules
>;

type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (member: infer All) => void
  ? All
  : never;

/** The table's calls as a program sees them. */
export type TableCalls = Bound<AllOf<Table>>;

/** Selection and feedback leave the frame alone, so these are skipped there along with the draws. */
const FRAME_WRITERS = ['clear', 'accum', 'blitFramebuffer'];

const whileRendering =
  (run: Call['run']): Call['run'] =>
  (c, ...args) =>
    c.state.renderMode === C.RENDER ? run(c, ...args) : undefined;

function rowsOf(table: CallTable, rules: CallRules, nameInC: (name: string) => string = String): Call[] {
  const { stales, isCompiled, unpacks, packs, isAllowedInPrimitive, refused } = rules;
  return Object.entries(table as Record<string, Call['run']>).map(([name, given]) => {
    const signature = signatureOf(nameInC(name));
    const plain = FRAME_WRITERS.includes(name) ? whileRendering(given) : given;
    const run = signature && (unpacks || packs) ? (packs ? packing : unpacking)(plain, signature) : plain;
    // Every row has the same fields, so that `execute` sees one shape.
    return { name, signature, run, stales, isCompiled, unpacks, isAllowedInPrimitive, refused };
  });
}

/** All but the vertex calls, which have only their signatures here. */
export const CALLS: readonly Call[] = [...CALL_GROUPS, ...FRAME_BUFFER_GROUPS, ...SHADER_GROUPS].flatMap(
  ([rules, ...tables]) => tables.flatMap((table) => rowsOf(table, rules)),
);

/** What the suffix variants of rasterPos, windowPos and rect come down to. */
export const POSITION_CALLS: readonly Call[] = rowsOf(positionCalls, compiled(STALE.NOTHING), (name) =>
  name === 'rect' ? 'rectd' : `${name}4d`,
);
