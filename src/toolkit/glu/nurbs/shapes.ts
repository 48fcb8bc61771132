// A whole curve or surface: it is cut into patches at the knots, and each is sampled as finely as it needs.
import * as C from '../../../core/constants.js';
import { clamp } from '../../../core/portable-math.js';
import type { GL } from '../../../gl/api.js';
import { GLU } from '../all-constants.js';
import { gluError } from '../error-strings.js';
import { loopsWithin, withContacts } from './clip-loops.js';
import { callbackSink, type Sink, withEvaluators } from './outputs.js';
import { outlinesOf } from './regions.js';
import { isCulled, type Rate, ratesOf, ratesOfPart } from './sampling.js';
import type { Settings } from './settings.js';
import {
  divided,
  isVertexType,
  lineOf,
  type Patch,
  patchOf,
  type Span,
  type Spline,
  spansOf,
  stepsAcross,
} from './spline.js';
import { type TrimCurve, trimLoops } from './trim-loops.js';
import { fillTrimmedPatch } from './trimmed-patch.js';
import { fillWholePatch, outlineWholePatch, samplesOf } from './whole-patch.js';

// A patch that comes near the eye is very large on the screen, so there are bounds on the steps across one.
const MAX_CURVE_STEPS = 4096;
const MAX_SURFACE_STEPS = 512;
/** A surface of many patches has fewer steps across each, to keep to this. */
const MAX_SURFACE_POINTS = 1 << 21;

/** One patch of each of a shape's maps. */
interface Piece {
  spans: Span[];
  patches: Patch[];
  rates: Rate[];
}

/** Those that are not culled. */
function piecesOf(splines: Spline[], [us, vs]: Span[][], settings: Settings, maxSteps: number): Piece[] {
  const vertices = splines.findIndex(({ type }) => isVertexType(type));
  return us
    .flatMap((u) => vs.map((v) => [u, v]))
    .flatMap((spans) => {
      const patches = splines.map((spline) => patchOf(spline, spans));
      const { net } = patches[vertices];
      return isCulled(net, settings) ? [] : [{ spans, patches, rates: ratesOf(net, spans, settings, maxSteps) }];
    });
}

/** The spans in u and in v. Throws GlError unless the maps make one shape. */
function domainOf(splines: Spline[]): Span[][] {
  const count = splines.filter(({ type }) => isVertexType(type)).length;
  if (count !== 1) throw gluError(GLU.NURBS_ERROR8, `there are ${count}`);
  return [spansOf(splines, 0), spansOf(splines, 1)];
}

function send(
  gl: GL,
  { values, callbacks }: Settings,
  pieces: Piece[],
  draw: (sink: Sink, piece: Piece) => void,
): void {
  const drawAll = (sink: Sink): void => {
    for (const piece of pieces) {
      sink.load(piece.patches, piece.spans);
      draw(sink, piece);
    }
  };
  if (values[GLU.NURBS_MODE] === GLU.NURBS_TESSELLATOR) drawAll(callbackSink(callbacks));
  else withEvaluators(gl, values[GLU.DISPLAY_MODE] === GLU.OUTLINE_POLYGON ? C.LINE : C.FILL, drawAll);
}

/** Throws GlError, before anything is drawn, if the maps make no curve. */
export function drawCurve(gl: GL, settings: Settings, splines: Spline[]): void {
  send(gl, settings, piecesOf(splines, domainOf(splines), settings, MAX_CURVE_STEPS), (sink, { spans, rates }) =>
    sink.primitive(C.LINE_STRIP, lineOf(0, stepsAcross(spans[0], Math.floor(rates[0].inside) + 1), 0)),
  );
}

/** The least distance in the domain between samples. */
const finestStep = (pieces: Piece[]): number =>
  pieces
    .flatMap(({ spans, rates }) => spans.map(([low, high], axis) => (high - low) / Math.max(2, rates[axis].inside)))
    .reduce((least, step) => Math.min(least, step), Infinity);

/** Throws GlError, before anything is drawn, if the maps make no surface or the trims no region. */
export function drawSurface(gl: GL, settings: Settings, splines: Spline[], trims: TrimCurve[][]): void {
  const domain = domainOf(splines);
  const maxSteps = clamp(Math.sqrt(MAX_SURFACE_POINTS / (domain[0].length * domain[1].length)), 1, MAX_SURFACE_STEPS);
  const pieces = piecesOf(splines, domain, settings, maxSteps);
  if (pieces.length === 0) return;
  const trimming = trims.length > 0 ? trimLoops(trims, domain, finestStep(pieces)) : undefined;
  const outlines = settings.values[GLU.DISPLAY_MODE] === GLU.OUTLINE_PATCH;
  const isOneGrid = !trimming && !outlines && settings.values[GLU.SAMPLING_METHOD] === GLU.DOMAIN_DISTANCE;
  send(gl, settings, pieces, (sink, { spans, rates }) => {
    if (isOneGrid) return sink.cells(spans.map((span, axis) => stepsAcross(span, Math.floor(rates[axis].inside))));
    for (const us of divided(spans[0], trimming && !outlines ? trimming.cuts : [])) {
      const samples = withContacts(samplesOf([us, spans[1]], ratesOfPart(rates, us, spans[0])), trimming?.loops ?? []);
      const share = trimming && loopsWithin(trimming.loops, samples);
      if (!share) (outlines ? outlineWholePatch : fillWholePatch)(sink, samples);
      else if (!outlines) fillTrimmedPatch(sink, samples.grid, share);
      else for (const loop of outlinesOf(share)) sink.primitive(C.LINE_STRIP, [...loop, loop[0]]);
    }
  });
}
