import { MAX_LIST_LENGTH, OWNER_PLACES } from '../../layout/record-layout.js';
import { MAX_PROBES } from '../../layout/state-layout.js';
import { DRAW_FEATURE_NAMES, UNIT_FEATURE_NAMES } from './features.js';
import type { Variant } from './variant.js';

/** Mesa's lavapipe silently ends all of an invocation's loops after 65,535 passes in total. */
const LOOP_BUDGET = 60_000;
/** Lanes that run in step wait for each other, so 16 pixels of several owners can take this many passes. */
const PASSES_FOR_OWNERS = 64;
const PASSES_FOR_ONE_PRIMITIVE = 16;
/** A guess at the loops in a user's fragment function. */
const PASSES_FOR_FUNCTION = 200;
const PASSES_TO_WALK = 10;

/** The longest list that a tile may walk in one dispatch. The limit also keeps a dispatch short of a GPU's watchdog. */
export function maxEntriesPerDispatch({ drawFeatures, unitFeatures, unitCount, bound, isTraced }: Variant): number {
  const draws = (name: string): boolean => (drawFeatures & (1 << DRAW_FEATURE_NAMES.indexOf(name))) !== 0;
  const samples = (name: string): boolean => (unitFeatures & (1 << UNIT_FEATURE_NAMES.indexOf(name))) !== 0;
  // A wider kernel may stand in, so a loop that this variant lacks still counts as one pass.
  const perLevel = 1 + (samples('ANISOTROPY') ? MAX_PROBES : 1) * (samples('VOLUME') ? 3 : 2);
  const perPixel = 1 + Math.max(unitCount, 2) * 2 * perLevel + (bound ? PASSES_FOR_FUNCTION : 0);
  const owners = draws('DEFERRED') ? PASSES_FOR_OWNERS * perPixel : 0;
  const perEntry =
    PASSES_TO_WALK +
    (draws('IN_TURN') || isTraced ? owners + PASSES_FOR_ONE_PRIMITIVE * perPixel : owners / OWNER_PLACES);
  return Math.max(1, Math.min(Math.floor((LOOP_BUDGET - owners) / perEntry), MAX_LIST_LENGTH));
}
