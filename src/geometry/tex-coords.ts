// Texture coordinates: given or generated (OpenGL 2.1, section 2.11.4), and then through the unit's matrix.

import { forRange } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import { dot, magnitude, orOne, scaled } from '../codegen/math.js';
import type { Int, Pair } from '../codegen/values.js';
import { int, pair } from '../codegen/values.js';
import * as C from '../core/constants.js';
import { vertexNumbering } from './assembly.js';
import { ATTRIBUTE } from './mesh.js';
import { TwoVertices, transformed, uniforms } from './two-vertices.js';
import { UNIT, UNITS } from './uniforms.js';
import type { UnitOptions } from './vertex-options.js';

/** The direction from the eye, reflected about the normal. */
function reflectionOf({ eye, normal }: TwoVertices): Vec {
  const position = eye.slice(0, 3);
  const twice = dot(normal, position).mul(2);
  return scaled(
    position.map((part, axis) => part.sub(twice.mul(normal[axis]))),
    pair(1).div(orOne(magnitude(position))),
  );
}

const sphereScaleOf = ([x, y, z]: Vec): Pair => orOne(magnitude([x, y, z.add(1)]).mul(2));

/** (s, t, r, q) of the unit that is `index` among those in use. */
export function texCoordsOf(two: TwoVertices, { unit, modes, hasMatrix }: UnitOptions, index: number): Vec {
  const at = UNITS + index * UNIT.BYTES;
  const reflection = modes.includes(C.SPHERE_MAP) || modes.includes(C.REFLECTION_MAP) ? reflectionOf(two) : [];
  const sphereScale = modes.includes(C.SPHERE_MAP) ? sphereScaleOf(reflection) : 1;
  const coordinates = two.fetch(ATTRIBUTE.TEX_COORD + unit).map((given, axis) => {
    const plane = (): Vec => uniforms(at + UNIT.planes + 32 * axis, 4);
    switch (modes[axis]) {
      case C.OBJECT_LINEAR:
        return dot(two.object, plane());
      case C.EYE_LINEAR:
        return dot(two.eye, plane());
      case C.NORMAL_MAP:
        return two.normal[axis];
      case C.REFLECTION_MAP:
        return reflection[axis];
      case C.SPHERE_MAP:
        return reflection[axis].div(sphereScale).add(0.5);
      default:
        return given;
    }
  });
  return hasMatrix ? transformed(at + UNIT.matrix, coordinates) : coordinates;
}

export interface ProjectionTest {
  units: UnitOptions[];
  normalizes: boolean;
  isIndexed: boolean;
}

/** Returns a bit for each unit in which some vertex at the places from `first` up to `end` has a q other than 1. */
export function findProjectiveUnits({ units, normalizes, isIndexed }: ProjectionTest, first: Int, end: Int): Int {
  const bits = int(0).variable();
  const numberAt = vertexNumbering(isIndexed);
  forRange(first, end, 2, (place) => {
    const two = new TwoVertices([place, place.add(1).min(end.sub(1))].map(numberAt), [], normalizes);
    for (const [index, unit] of units.entries()) {
      // Without a matrix, q owes nothing to the others.
      const needed = unit.hasMatrix ? unit : { ...unit, modes: [0, 0, 0, unit.modes[3]] };
      bits.set(bits.or(texCoordsOf(two, needed, index)[3].ne(1).any().shl(index)));
    }
  });
  return bits;
}
