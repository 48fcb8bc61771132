// Divides a batch into passes, each drawn by one kernel.
//
// A kernel made for one state is the fastest, and every dispatch has a price. So a stretch of draws with much to do
// gets a pass to itself, and the small stretches between share one, whose kernel reads their states from the table.
import { canMerge, merge, type Variant } from '../gpu/kernels/variant.js';

/** Consecutive draws that need the same kernel. Work is in pixels of bounding boxes. */
export interface Run {
  variant: Variant;
  firstRecord: number;
  workBefore: number;
}

export interface Pass {
  variant: Variant;
  firstRecord: number;
  endRecord: number;
  work: number;
}

/** At most this many runs get a pass of their own. */
const MAX_OWN_PASSES = 8;

export function planPasses(runs: readonly Run[], recordCount: number, totalWork: number): Pass[] {
  const stretches = runs
    .map(({ variant, firstRecord, workBefore }, i) => ({
      variant,
      firstRecord,
      endRecord: runs[i + 1]?.firstRecord ?? recordCount,
      work: (runs[i + 1]?.workBefore ?? totalWork) - workBefore,
    }))
    .filter(({ work }) => work > 0);
  if (stretches.length <= MAX_OWN_PASSES) return stretches;

  const largestShared = stretches.map(({ work }) => work).sort((a, b) => b - a)[MAX_OWN_PASSES];
  const passes: Pass[] = [];
  let shared: Pass | undefined;
  for (const stretch of stretches) {
    // Standing out from the crowd, and not merely ahead in it, keeps the passes alike from frame to frame.
    const standsOut = stretch.work > 2 * largestShared;
    if (shared && !standsOut && canMerge(shared.variant, stretch.variant)) {
      shared.variant = merge(shared.variant, stretch.variant);
      shared.endRecord = stretch.endRecord;
      shared.work += stretch.work;
    } else {
      passes.push(stretch);
      shared = standsOut ? undefined : stretch;
    }
  }
  return passes;
}
