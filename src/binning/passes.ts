// Divides a batch into passes, each drawn by one kernel.
//
// A kernel made for one state is the fastest, and every dispatch has a price. So a stretch of draws with much to do
// gets a pass to itself, and the small stretches between share one, whose kernel reads their states from the table.
import { canMerge, covers, merge, type Variant } from '../gpu/kernels/variant.js';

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

/** A batch's draws so far. A run is consecutive draws that need the same kernel. Work is in pixels of bounding boxes. */
export class Runs {
  // Lists that are used again, since a game starts a run at most of its draws.
  private readonly variants: (Variant | undefined)[] = [];
  private readonly firstRecords: number[] = [];
  private readonly workBefore: number[] = [];
  private count = 0;

  start(variant: Variant, firstRecord: number, workBefore: number): void {
    this.variants[this.count] = variant;
    this.firstRecords[this.count] = firstRecord;
    this.workBefore[this.count++] = workBefore;
  }

  clear(): void {
    this.variants.fill(undefined, 0, this.count);
    this.count = 0;
  }

  planPasses(recordCount: number, totalWork: number): Pass[] {
    const { firstRecords, workBefore, count } = this;
    firstRecords[count] = recordCount;
    workBefore[count] = totalWork;
    // Standing out from the crowd, and not merely ahead in it, keeps the passes alike from frame to frame.
    const leastOwnWork = Math.max(2 * this.largestSharedWork(), LEAST_OWN_WORK);
    const passes: Pass[] = [];
    let shared: Pass | undefined;
    for (let run = 0; run < count; run++) {
      const variant = this.variants[run] as Variant;
      const work = workBefore[run + 1] - workBefore[run];
      if (work === 0) continue;
      const isSmall = work <= leastOwnWork;
      if (shared && isSmall && canMerge(shared.variant, variant)) {
        if (!covers(shared.variant, variant)) shared.variant = merge(shared.variant, variant);
        shared.endRecord = firstRecords[run + 1];
        shared.work += work;
      } else {
        const pass = { variant, firstRecord: firstRecords[run], endRecord: firstRecords[run + 1], work };
        passes.push(pass);
        shared = isSmall ? pass : undefined;
      }
    }
    return passes;
  }

  /** The work of the largest run after those that may have a pass of their own. */
  private largestSharedWork(): number {
    const largest = new Float64Array(MAX_OWN_PASSES + 1);
    for (let run = 0; run < this.count; run++) {
      const work = this.workBefore[run + 1] - this.workBefore[run];
      if (work <= largest[0]) continue;
      largest[0] = work;
      largest.sort();
    }
    return largest[0];
  }
}
