// The binner cuts long tile lists into rounds, a dispatch each, that are short enough for any adapter. Most adapters
// can walk several at once, and a round of a few tiles would leave a GPU nearly idle.
import { ENTRY, HEADER, MAX_LIST_LENGTH } from '../layout/record-layout.js';
import type { Dispatch } from './backend.js';

/** It still keeps a dispatch well short of a GPU's watchdog. */
const MAX_ROUNDS = 16;

/** The header in `first` that each header of `next` continues; undefined if one has none, or would grow too long. */
function continuedHeaders(bins: Int32Array, first: Dispatch, next: Dispatch): number[] | undefined {
  if (next.variant !== first.variant || next.tileBits !== first.tileBits) return undefined;
  const firstEnd = first.headersAt + first.tileCount * HEADER.WORDS;
  const continued: number[] = [];
  for (let at = first.headersAt; continued.length < next.tileCount; at += HEADER.WORDS) {
    if (at === firstEnd) return undefined;
    const later = next.headersAt + continued.length * HEADER.WORDS;
    const isSameTile = bins[at + HEADER.CORNER] === bins[later + HEADER.CORNER];
    if (!isSameTile || bins[at + HEADER.END] !== bins[later + HEADER.FIRST]) continue;
    if (bins[later + HEADER.END] - bins[at + HEADER.FIRST] > MAX_LIST_LENGTH * ENTRY.WORDS) return undefined;
    continued.push(at);
  }
  return continued;
}

/** Lengthens lists in `bins`, and returns the dispatches that are still needed. */
export function joinRounds(bins: Int32Array, dispatches: readonly Dispatch[]): Dispatch[] {
  const kept: Dispatch[] = [];
  let rounds = MAX_ROUNDS;
  for (const dispatch of dispatches) {
    const continued = rounds < MAX_ROUNDS ? continuedHeaders(bins, kept[kept.length - 1], dispatch) : undefined;
    rounds = continued ? rounds + 1 : 1;
    if (!continued) kept.push(dispatch);
    continued?.forEach((at, i) => {
      bins[at + HEADER.END] = bins[dispatch.headersAt + i * HEADER.WORDS + HEADER.END];
    });
  }
  return kept;
}
