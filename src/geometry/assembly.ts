// Primitive assembly (OpenGL 2.1, section 2.6.1): from modes and sequences of vertices to a chunk of points, lines or
// triangles.
import { leave, repeat, when } from '../codegen/control.js';
import { reserveStruct } from '../codegen/memory.js';
import type { IntLike } from '../codegen/values.js';
import { Int, int } from '../codegen/values.js';
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import { ASSEMBLED, MAX_PRIMITIVES, MAX_SLOTS, PRIMITIVES, SOURCES, setWordAt } from './chunk.js';
import { PART } from './mesh.js';
import { STAGED, stagedAddress } from './staging.js';

/** What a primitive is drawn as. Each kind has its own state. */
export const KIND = { POLYGON: 0, LINE: 1, POINT: 2 } as const;

export const kindOf = (mode: number): number =>
  mode >= C.TRIANGLES ? KIND.POLYGON : mode === C.POINTS ? KIND.POINT : KIND.LINE;

/** Bit n, up to 2, is set if the edge that starts at the nth vertex is an edge of the program's own polygon. */
export const OUTLINE = {
  /** The vertices' edge flags may hide edges too. */
  OBEYS_EDGE_FLAGS: 8,
  /** It is the first of its polygon or strip, so line stipple starts again. */
  STARTS: 16,
  /** Otherwise the last vertex does (table 2.12). */
  FIRST_PROVOKES: 32,
} as const;
const WHOLE = 0b111 | OUTLINE.STARTS;
/** A smooth polygon is measured within one chunk, so none starts in a chunk that has fewer slots than this left. */
const WHOLE_POLYGON_SLOTS = 64;

/** Primitive number `i` of a part with `count` vertices: which vertices it has, and its OUTLINE. */
type Pattern = (i: Int, count: Int) => { corners: Int[]; outline: IntLike; exists?: Int };

const from = (first: Int, count: number): Int[] => series(0, count).map((step) => first.add(step));
const startsAtZero = (i: Int): Int => i.eq(0).mul(OUTLINE.STARTS);

/** A quad splits along the diagonal from its second corner to its last, as in Mesa. */
function halfOfQuad(i: Int, [a, b, c, last]: Int[], flags: number): ReturnType<Pattern> {
  const isSecond = i.and(1);
  return {
    corners: [isSecond.select(b, a), isSecond.select(c, b), last],
    outline: isSecond.select(0b011 | flags, 0b101 | OUTLINE.STARTS | flags),
  };
}

const PATTERNS: Record<number, Pattern> = {
  [C.POINTS]: (i) => ({ corners: [i], outline: 0 }),
  [C.LINES]: (i) => ({ corners: from(i.shl(1), 2), outline: OUTLINE.STARTS }),
  [C.LINE_STRIP]: (i) => ({ corners: from(i, 2), outline: startsAtZero(i) }),
  [C.LINE_LOOP]: (i, count) => ({
    corners: [i, i.add(1).lt(count).select(i.add(1), 0)],
    outline: startsAtZero(i),
    exists: i.max(1).lt(count),
  }),
  [C.TRIANGLES]: (i) => ({ corners: from(i.mul(3), 3), outline: WHOLE | OUTLINE.OBEYS_EDGE_FLAGS }),
  [C.TRIANGLE_STRIP]: (i) => ({ corners: [i.add(i.and(1)), i.add(1).sub(i.and(1)), i.add(2)], outline: WHOLE }),
  [C.TRIANGLE_FAN]: (i) => ({ corners: [int(0), i.add(1), i.add(2)], outline: WHOLE }),
  [C.QUADS]: (i) => halfOfQuad(i, from(i.shr(1).shl(2), 4), OUTLINE.OBEYS_EDGE_FLAGS),
  [C.QUAD_STRIP]: (i) =>
    halfOfQuad(
      i,
      [2, 0, 1, 3].map((step) => i.and(~1).add(step)),
      0,
    ),
  [C.POLYGON]: (i, count) => ({
    corners: [int(0), i.add(1), i.add(2)],
    outline: i
      .eq(0)
      .mul(1 | OUTLINE.STARTS)
      .or(i.add(3).eq(count).shl(2))
      .or(2 | OUTLINE.OBEYS_EDGE_FLAGS | OUTLINE.FIRST_PROVOKES),
  }),
};

export const ASSEMBLY = reserveStruct(4, {
  /** Where it has got to: the address of a part, and a primitive's number in that. */
  part: 1,
  primitive: 1,
  slotCount: 1,
  /** Slots are stamped on the mesh's vertices, counting on from chunk to chunk, so no stamp needs wiping. */
  firstStamp: 1,
});

/** The number in the mesh of the vertex at a place in its parts. */
export function vertexNumbering(isIndexed: boolean): (place: Int) => Int {
  if (!isIndexed) return (place) => place;
  const [indices, lowest] = [stagedAddress(STAGED.indices), Int.load(STAGED.lowestIndex)];
  return (place) => Int.load(place.shl(2).add(indices)).sub(lowest);
}

/** Fills a chunk from the parts before address `partsEnd`. Returns the address after its last primitive. */
export function assemble(isIndexed: boolean, partsEnd: Int): Int {
  const [part, i] = [Int.load(ASSEMBLY.part).variable(), Int.load(ASSEMBLY.primitive).variable()];
  const [entry, slotCount] = [int(PRIMITIVES).variable(), int(0).variable()];
  const [stamps, firstStamp] = [Int.load(STAGED.stamps), Int.load(ASSEMBLY.firstStamp)];
  const numberAt = vertexNumbering(isIndexed);

  function slotOf(vertex: Int): Int {
    const stamp = vertex.shl(2).add(stamps);
    const known = Int.load(stamp).sub(firstStamp);
    const isNew = known.lt(0);
    const slot = isNew.select(slotCount, known);
    slot.add(firstStamp).store(stamp);
    setWordAt(SOURCES, slot, vertex);
    slotCount.increase(isNew);
    return slot;
  }

  function stop(): void {
    part.store(ASSEMBLY.part);
    i.store(ASSEMBLY.primitive);
    slotCount.store(ASSEMBLY.slotCount);
    firstStamp.add(slotCount).store(ASSEMBLY.firstStamp);
    leave(entry);
  }

  repeat(() => {
    const [mode, first, count] = [PART.MODE, PART.FIRST, PART.COUNT].map((field) => Int.load(part, 4 * field));
    for (const [name, pattern] of Object.entries(PATTERNS)) {
      when(mode.eq(Number(name)), () =>
        repeat(() => {
          const { corners, outline, exists = corners[corners.length - 1].lt(count) } = pattern(i, count);
          when(exists, () => {
            const margin = typeof outline === 'number' ? 0 : outline.and(OUTLINE.STARTS).select(WHOLE_POLYGON_SLOTS, 0);
            when(
              slotCount
                .add(margin)
                .gt(MAX_SLOTS - 3)
                .or(entry.eq(PRIMITIVES + MAX_PRIMITIVES * ASSEMBLED.BYTES)),
              stop,
            );
            for (const [n, corner] of corners.entries())
              slotOf(numberAt(first.add(corner))).store(entry, ASSEMBLED.a + 4 * n);
            int(outline).store(entry, ASSEMBLED.outline);
            entry.increase(ASSEMBLED.BYTES);
            i.increase(1);
          });
          return exists;
        }),
      );
    }
    i.set(int(0));
    part.increase(4 * PART.LENGTH);
    return part.lt(partsEnd);
  });
  stop();
  return entry;
}
