// The object that a program calls. One table says which rules each group of calls follows, and gives the type too.
import * as constants from '../core/constants.js';
import { diagnosticsOf } from '../core/diagnostics.js';
import { type GlError, invalidOperation } from '../core/errors.js';
import { emptyStatistics } from '../gpu/backend.js';
import { isProxyTarget } from './arguments/texture-targets.js';
import { arrayDrawCalls, arrayElementCalls } from './calls/array-draws.js';
import { attribCalls, clientAttribCalls } from './calls/attributes.js';
import { bufferCalls, bufferMakers, bufferMappers, bufferTests } from './calls/buffers.js';
import { listBaseCalls, listCalls, listDefinitionCalls, listMakers, listTests } from './calls/display-lists.js';
import { enableCalls, enableTests } from './calls/enable.js';
import {
  attribArrayCalls,
  functionChoices,
  functionDeletions,
  functionMakers,
  uniformCalls,
} from './calls/fragment-functions.js';
import { clearCalls, fragmentCalls } from './calls/fragment-operations.js';
import { inspectorCalls } from './calls/inspector.js';
import { lightCalls, lightingQueries, lightModelCalls, materialCalls } from './calls/lighting.js';
import { pixelStoreCalls, pixelTransferCalls } from './calls/pixel-modes.js';
import { pixelRectangleCalls } from './calls/pixel-rectangles.js';
import { positionCalls } from './calls/positions.js';
import { stateQueries, valueQueries } from './calls/queries.js';
import { rasterizationCalls, stippleCalls, stippleQueries } from './calls/rasterization.js';
import { readCalls } from './calls/read-back.js';
import { statisticsCalls, submissionCalls, waitingCalls } from './calls/submission.js';
import { mipmapCalls, textureImageCalls } from './calls/texture-images.js';
import {
  textureDeletions,
  textureMakers,
  textureObjectCalls,
  textureQueries,
  textureTests,
} from './calls/texture-objects.js';
import { textureUnitCalls, textureUnitQueries } from './calls/texture-units.js';
import { matrixCalls, transformQueries, viewCalls } from './calls/transform.js';
import { unsupportedCalls } from './calls/unsupported.js';
import { type PositionCalls, type VertexCalls, vertexCalls } from './calls/vertex.js';
import { arrayCalls } from './calls/vertex-arrays.js';
import type { Context } from './context.js';
import { type Bound, bindCalls, type CallRules, type CallTable, STALE } from './dispatch.js';

const compiled = (stales: number, more?: Partial<CallRules>): CallRules => ({ stales, isCompiled: true, ...more });
const immediate = (more?: Partial<CallRules>): CallRules => ({ stales: STALE.NOTHING, ...more });
const returning = (value: unknown): CallRules => immediate({ refused: () => value });
const rejected = (_: Context, error: GlError): Promise<never> => Promise.reject(new Error(`tilegl: ${error.message}`));
const settled = (c: Context, error: GlError): Promise<void> => (c.isDestroyed ? rejected(c, error) : Promise.resolve());
const IN_PRIMITIVE = { isAllowedInPrimitive: true };

/** Rules, then the tables that follow them. */
const CALL_GROUPS = [
  [compiled(STALE.MATRICES), matrixCalls],
  [compiled(STALE.GEOMETRY), lightCalls],
  [compiled(STALE.NOTHING, IN_PRIMITIVE), materialCalls, listCalls],
  [compiled(STALE.NOTHING), clearCalls, pixelTransferCalls, listBaseCalls, uniformCalls],
  [compiled(STALE.FRAGMENTS), enableCalls, viewCalls, lightModelCalls, rasterizationCalls, fragmentCalls],
  [compiled(STALE.TEXTURES), textureObjectCalls],
  [compiled(STALE.FRAGMENTS), textureUnitCalls, mipmapCalls, attribCalls, functionChoices],
  [compiled(STALE.FRAGMENTS, { unpacks: true }), stippleCalls],
  [compiled(STALE.FRAGMENTS, { unpacks: true, isCompiled: (target) => !isProxyTarget(target) }), textureImageCalls],
  [compiled(STALE.NOTHING, { unpacks: true }), pixelRectangleCalls],
  [immediate({ stales: STALE.FRAGMENTS }), textureDeletions, functionDeletions],
  // Array draws read the client's memory at once, and put what they read into a list themselves.
  [
    immediate(),
    arrayDrawCalls,
    arrayCalls,
    attribArrayCalls,
    bufferCalls,
    pixelStoreCalls,
    clientAttribCalls,
    listDefinitionCalls,
    submissionCalls,
  ],
  [immediate(IN_PRIMITIVE), arrayElementCalls],
  [immediate(), stateQueries, transformQueries, lightingQueries, stippleQueries, textureQueries, textureUnitQueries],
  [returning(false), enableTests, textureTests, bufferTests, listTests],
  [returning(0), textureMakers, bufferMakers, listMakers],
  [returning(null), valueQueries, bufferMappers],
  [immediate({ refused: settled }), readCalls, waitingCalls],
  [immediate({ refused: rejected }), functionMakers, inspectorCalls],
  [immediate({ refused: emptyStatistics }), statisticsCalls],
  [immediate({ ...IN_PRIMITIVE, refused: () => 0 }), unsupportedCalls],
] as const satisfies readonly (readonly [CallRules, ...CallTable[]])[];

type Table = Exclude<(typeof CALL_GROUPS)[number][number], CallRules>;
type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (member: infer All) => void
  ? All
  : never;

/** C's constants whose names start with a digit. */
const NUMBERED_CONSTANTS = {
  '2_BYTES': constants.TWO_BYTES,
  '3_BYTES': constants.THREE_BYTES,
  '4_BYTES': constants.FOUR_BYTES,
};

type Constants = { readonly [Name in keyof typeof constants | keyof typeof NUMBERED_CONSTANTS]: number };

/** An OpenGL 1.5 context. Names and arguments are C's, less the prefix: `glTexEnvi` is `gl.texEnvi`. */
export interface GL extends Constants, VertexCalls, Bound<AllOf<Table>> {
  /** The canvas that `flush` draws to, if there is one. */
  readonly canvas: HTMLCanvasElement | OffscreenCanvas | undefined;
  /** The frame's size in pixels. It follows the canvas's `width` and `height`. */
  readonly drawingBufferWidth: number;
  readonly drawingBufferHeight: number;
  /** Returns the first error since it was last called, or NO_ERROR. */
  getError(): number;
  /** Frees all that the context holds. A device that was passed to createContext is left alone. */
  destroy(): void;
}

const CONSTANTS: object = { ...constants, ...NUMBERED_CONSTANTS };

function getError(c: Context): number {
  if (c.recorder?.alsoExecutes) c.recorder.closeVertices();
  if (c.primitiveMode === undefined) return c.diagnostics.takeError();
  c.diagnostics.report('getError', invalidOperation('this call may not come between begin and end'));
  return constants.NO_ERROR;
}

export function bindApi(c: Context, canvas: GL['canvas'], destroy: () => void): GL {
  const positions = bindCalls(c, positionCalls, compiled(STALE.NOTHING)) as unknown as PositionCalls;
  const calls = Object.assign(Object.create(CONSTANTS), vertexCalls(c, positions), {
    getError: () => getError(c),
    destroy,
  });
  for (const [rules, ...tables] of CALL_GROUPS)
    for (const table of tables) Object.assign(calls, bindCalls(c, table, rules));
  // Engines keep an object with this many properties fast only if it is a prototype.
  const gl: GL = Object.create(calls, {
    canvas: { value: canvas },
    drawingBufferWidth: { get: () => c.surface.width },
    drawingBufferHeight: { get: () => c.surface.height },
  });
  diagnosticsOf.set(gl, c.diagnostics);
  return gl;
}
