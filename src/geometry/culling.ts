// Drops the triangles that can give no pixel, before their vertices are lit: those out of view, those that face the
// wrong way (OpenGL 2.1, section 3.5.1), and those that lie between pixel centres.

import { forRange, when } from '../codegen/control.js';
import { Int, int } from '../codegen/values.js';
import { loadTwo } from '../setup/shape.js';
import { boxAroundTriangle, TRIANGLE } from '../setup/triangle-setup.js';
import { VERTEX } from '../setup/vertex-layout.js';
import { OUTLINE } from './assembly.js';
import { ASSEMBLED, OUTCODES, PRIMITIVES, SIDES_SEEN, SURVIVORS, setWordAt, vertexAt, wordAt } from './chunk.js';
import { TRIANGLE_PLANES, UNUSABLE, VIEW_VOLUME } from './outcodes.js';
import { FACES_NOW } from './uniforms.js';

const BOTH_SIDES = 0b11;

/**
 * Takes the chunk's primitives up to address `end`, and returns the address after the last survivor. One that must be
 * clipped or outlined is not ready, and has its primitive's address for its side.
 */
export function cullTriangles(_: undefined, end: Int, stride: Int): Int {
  const survivor = int(SURVIVORS).variable();
  forRange(PRIMITIVES, end, ASSEMBLED.BYTES, (entry) => {
    const slots = [ASSEMBLED.a, ASSEMBLED.b, ASSEMBLED.c].map((corner) => Int.load(entry, corner));
    const [codeA, codeB, codeC] = slots.map((slot) => wordAt(OUTCODES, slot));
    const outside = codeA.or(codeB).or(codeC);
    const keep = (side: Int, sidesSeen: Int, counts: Int): void => {
      side.store(survivor, TRIANGLE.side);
      for (const slot of slots) setWordAt(SIDES_SEEN, slot, wordAt(SIDES_SEEN, slot).or(sidesSeen));
      survivor.increase(counts.mul(TRIANGLE.BYTES));
    };

    function keepIfSeen(): void {
      const [a, b, c] = slots.map((slot) => vertexAt(slot, stride));
      const corners = [a, b, c].map((vertex) => loadTwo(vertex, VERTEX.X));
      const products = corners[1].sub(corners[0]).mul(corners[2].sub(corners[0]).swap());
      const turnsLeft = products.first().gt(products.second());
      const side = Int.load(FACES_NOW.clockwiseSide).xor(turnsLeft);
      when(Int.load(FACES_NOW.culledSides).shr(side).and(1).eq(0), () => {
        const [low, high] = boxAroundTriangle(corners);
        const missesCentres = low.eq(high).any().and(Int.load(FACES_NOW.needsCentres));
        const survives = missesCentres.or(products.first().eq(products.second())).xor(1);
        a.store(survivor, TRIANGLE.a);
        turnsLeft.select(b, c).store(survivor, TRIANGLE.b);
        turnsLeft.select(c, b).store(survivor, TRIANGLE.c);
        Int.load(entry, ASSEMBLED.outline).and(OUTLINE.FIRST_PROVOKES).select(a, c).store(survivor, TRIANGLE.provoking);
        keep(side, survives.shl(side), survives);
      });
    }

    when(codeA.and(codeB).and(codeC).and(VIEW_VOLUME).or(outside.and(UNUSABLE)).eq(0), () =>
      when(
        outside.and(TRIANGLE_PLANES).or(Int.load(FACES_NOW.hasOutlines)),
        () => keep(entry, int(BOTH_SIDES), int(1)),
        keepIfSeen,
      ),
    );
  });
  return survivor;
}
