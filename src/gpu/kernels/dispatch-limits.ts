import { MAX_LIST_LENGTH, OWNER_PLACES } from '../../layout/record-layout.js';
import { MAX_PROBE_ROWS, MAX_PROBES } from '../../layout/state-layout.js';
import { DRAW_FEATURE_NAMES, UNIT_FEATURE_NAMES } from './features.js';
import { shaderOf } from './shader-source.js';
import type { Variant } from './variant.js';

/** Mesa's lavapipe silently ends all of an invocation's loops after 65,535 passes in total. */
const LOOP_BUDGET = 60_000;
/** Lanes that run in step wait for each other, so 16 pixels of several owners can take this many passes. */
const PASSES_FOR_OWNERS = 64;
const PASSES_FOR_ONE_PRIMITIVE = 16;
/** A guess at the loops in a user's fragment function. */
const PASSES_FOR_FUNCTION = 200;
const PASSES_TO_WALK = 10;

/** A shader that may take more passes at a pixel would use up the budget on one block's owners. */
const PASSES_OF_HEAVY_SHADER = 400;

function passesPerPixel({ unitFeatures, unitCount, bound }: Variant): number {
  const samples = (name: string): boolean => (unitFeatures & (1 << UNIT_FEATURE_NAMES.indexOf(name))) !== 0;
  // The nicest filter's probes are all in one of the two levels.
  const probes = samples('NICEST') ? (MAX_PROBES * MAX_PROBE_ROWS) / 2 : samples('ANISOTROPY') ? MAX_PROBES : 1;
  // A wider kernel may stand in, so a loop that this variant lacks still counts as one pass.
  const perLevel = 1 + probes * (samples('VOLUME') ? 3 : 2);
  const shader = shaderOf(bound);
  if (shader) return 1 + shader.code.turns + shader.reads * 2 * perLevel;
  return 1 + Math.max(unitCount, 2) * 2 * perLevel + (bound ? PASSES_FOR_FUNCTION : 0);
}

/** Whether the variant's kernel must give each invocation as few pixels as it can. It depends on the shader alone. */
export function needsSinglePixels({ bound }: Variant): boolean {
  const shader = shaderOf(bound);
  return shader !== undefined && shader.code.turns + 6 * shader.reads > PASSES_OF_HEAVY_SHADER;
}

/** The longest list that a tile may walk in one dispatch. The limit also keeps a dispatch short of a GPU's watchdog. */
export function maxEntriesPerDispatch(variant: Variant): number {
  const draws = (name: string): boolean => (variant.drawFeatures & (1 << DRAW_FEATURE_NAMES.indexOf(name))) !== 0;
  const perPixel = passesPerPixel(variant) + variant.samples - 1;
  // One pixel has one owner, so it never runs out of places for them.
  const isSingle = needsSinglePixels(variant) && !variant.isTraced && variant.samples === 1;
  const owners = draws('DEFERRED') ? (isSingle ? 1 : PASSES_FOR_OWNERS) * perPixel : 0;
  const inTurn = owners + (isSingle ? 1 : PASSES_FOR_ONE_PRIMITIVE) * perPixel;
  const perEntry =
    PASSES_TO_WALK + (draws('IN_TURN') || variant.isTraced ? inTurn : isSingle ? 0 : owners / OWNER_PLACES);
  return Math.max(1, Math.min(Math.floor((LOOP_BUDGET - owners) / perEntry), MAX_LIST_LENGTH));
}
