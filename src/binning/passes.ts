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
/** Less work than this fills only a few workgroups. */
const LEAST_OWN_WORK = 1 << 14;

export function planPasses(runs: readonly Run[], recordCount: number, totalWork: number): Pass[] {
  const stretches = runs
    .map(({ variant, firstRecord, workBefore }, i) => ({
      variant,
      firstRecord,
      endRecord: runs[i + 1]?.firstRecord ?? recordCount,
      work: (runs[i + 1]?.workBefore ?? totalWork) - workBefore,
    }))
    .filter(({ work }) => work > 0);
  const largestShared = stretches.map(({ work }) => work).sort((a, b) => b - a)[MAX_OWN_PASSES] ?? 0;
  // Standing out from the crowd, and not merely ahead in it, keeps the passes alike from frame to frame.
  const leastOwnWork = Math.max(2 * largestShared, LEAST_OWN_WORK);
  const passes: Pass[] = [];
  let isLastShared = false;
  for (const stretch of stretches) {
    const last = passes.at(-1);
    const isSmall = stretch.work <= leastOwnWork;
    if (last && isSmall && isLastShared && canMerge(last.variant, stretch.variant)) {
      last.variant = merge(last.variant, stretch.variant);
      last.endRecord = stretch.endRecord;
      last.work += stretch.work;
    } else {
      passes.push(stretch);
      isLastShared = isSmall;
    }
  }
  return passes;
}
