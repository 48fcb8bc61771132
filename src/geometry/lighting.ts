// Lighting (OpenGL 2.1, section 2.14.1).

import { forRange, when } from '../codegen/control.js';
import type { Vec } from '../codegen/math.js';
import { dot, magnitude, orOne, power, scaled } from '../codegen/math.js';
import type { Pair } from '../codegen/values.js';
import { Float, Int, int, pair } from '../codegen/values.js';
import * as C from '../core/constants.js';
import { series } from '../core/series.js';
import { CURRENT_MATERIALS, SIDE_MATERIAL } from './materials.js';
import { STAGED, stagedAddress } from './staging.js';
import type { TwoVertices } from './two-vertices.js';
import { uniforms } from './two-vertices.js';
import { ENABLED_LIGHT, ENABLED_LIGHTS, LIGHT_HAS, UNIFORM } from './uniforms.js';
import type { VertexOptions } from './vertex-options.js';

/** The light that arrives to be reflected, before the material's colours: three RGB sums. */
interface Sums {
  ambient: Vec;
  diffuse: Vec;
  specular: Vec;
}

interface Surface {
  eye: Vec;
  normal: Vec;
  shininess: Pair;
  /** 0 if neither vertex reflects any specular light. */
  shines: Int;
}

function addTo(sum: Vec, share: Pair, color: Vec): void {
  for (const [channel, part] of sum.entries()) part.set(part.add(share.mul(color[channel])));
}

/** The unit vector towards a light, and how much of it is left after attenuation and the spot's cone. */
function incomingLight(light: Int, has: Int, eye: Vec): [direction: Vec, strength: Pair] {
  const read = (field: number, count: number): Vec => uniforms(light, count, field);
  const direction = read(ENABLED_LIGHT.place, 3).map((part) => part.variable());
  const strength = pair(1).variable();
  when(has.and(LIGHT_HAS.POSITION), () => {
    const w = eye[3];
    const toLight = direction.map((part, axis) => part.mul(w).sub(eye[axis]));
    const length = magnitude(toLight);
    const scale = w.lt(0).select(-1, 1).div(orOne(length));
    for (const [axis, part] of direction.entries()) part.set(toLight[axis].mul(scale));
    when(has.and(LIGHT_HAS.ATTENUATION), () => {
      const distance = length.div(orOne(w.abs()));
      const [constant, linear, quadratic] = read(ENABLED_LIGHT.attenuation, 3);
      strength.set(pair(1).div(distance.mul(quadratic).add(linear).mul(distance).add(constant)));
    });
  });
  when(has.and(LIGHT_HAS.SPOT), () => {
    const [scale, exponent, cosCutoff] = read(ENABLED_LIGHT.spotScale, 3);
    const cosine = dot(direction, read(ENABLED_LIGHT.spotDirection, 3)).mul(scale);
    strength.set(cosine.ge(cosCutoff).keep(strength.mul(power(cosine, exponent))));
  });
  return [direction, strength];
}

/** The vector half-way between the light and the viewer, of any length. */
function halfVector([x, y, z]: Vec, eye: Vec, localViewer: boolean): Vec {
  if (!localViewer) return [x, y, z.add(1)];
  const toViewer = scaled(eye.slice(0, 3), pair(-1).div(orOne(magnitude(eye.slice(0, 3)))));
  return [x, y, z].map((part, axis) => part.add(toViewer[axis]));
}

function sumLights({ eye, normal, shininess, shines }: Surface, localViewer: boolean): Sums {
  const [ambient, diffuse, specular] = series(0, 3).map(() => series(0, 3).map(() => pair(0).variable()));
  forRange(ENABLED_LIGHTS.first, Int.load(ENABLED_LIGHTS.end), ENABLED_LIGHT.BYTES, (light) => {
    const has = Int.load(light, ENABLED_LIGHT.has);
    const [direction, strength] = incomingLight(light, has, eye);
    const facing = dot(normal, direction);
    const isLit = facing.gt(0);
    addTo(ambient, strength, uniforms(light, 3, ENABLED_LIGHT.ambient));
    addTo(diffuse, isLit.keep(strength.mul(facing)), uniforms(light, 3, ENABLED_LIGHT.diffuse));
    when(has.and(LIGHT_HAS.SPECULAR).ne(0).and(shines).and(isLit.any()), () => {
      const half = halfVector(direction, eye, localViewer);
      const alignment = dot(normal, half).div(magnitude(half)).max(0);
      addTo(
        specular,
        isLit.keep(strength.mul(power(alignment, shininess))),
        uniforms(light, 3, ENABLED_LIGHT.specular),
      );
    });
  });
  return { ambient, diffuse, specular };
}

/** The addresses of the two vertices' materials. */
export function materialsOf({ sources }: TwoVertices): Int[] {
  const [places, stride] = [stagedAddress(STAGED.materials), Int.load(STAGED.materialsStride)];
  return sources.map((source) => {
    const place = Int.load(source.mul(stride).add(places));
    return place.lt(0).select(CURRENT_MATERIALS, place.add(Int.load(STAGED.base)));
  });
}

const readMaterial = (materials: Int[], side: number, field: number, count: number): Vec =>
  series(0, count).map((i) => {
    const [first, second] = materials.map((address) => Float.load(address, side * SIDE_MATERIAL.BYTES + field + 8 * i));
    return pair(first, second);
  });

const normalOn = (side: number, normal: Vec): Vec => (side ? normal.map((part) => part.neg()) : normal);

/** One side's colour index (section 2.14.5). */
export function litIndex(options: VertexOptions, side: number, eye: Vec, normal: Vec, materials: Int[]): Pair {
  const [ambient, diffuse, specular] = readMaterial(materials, side, SIDE_MATERIAL.indices, 3);
  const [shininess] = readMaterial(materials, side, SIDE_MATERIAL.shininess, 1);
  const sums = sumLights({ eye, normal: normalOn(side, normal), shininess, shines: int(1) }, options.localViewer);
  const intensityOf = (color: Vec): Pair => dot(color, [pair(0.3), pair(0.59), pair(0.11)]);
  const highlight = intensityOf(sums.specular).min(1);
  const matte = intensityOf(sums.diffuse).mul(pair(1).sub(highlight));
  return ambient
    .add(matte.mul(diffuse.sub(ambient)))
    .add(highlight.mul(specular.sub(ambient)))
    .min(specular);
}

/** One side's primary and secondary colour, not yet clamped. `color` is the vertex's own, if a property follows it. */
export function litColors(
  options: VertexOptions,
  side: number,
  eye: Vec,
  normal: Vec,
  materials: Int[],
  color: Vec,
): [primary: Vec, secondary: Vec] {
  const read = (field: number, count: number): Vec => readMaterial(materials, side, field, count);
  const property = (field: number, count: number, ...modes: number[]): Vec =>
    modes.includes(options.tracked[side]) ? color : read(field, count);

  const specular = property(SIDE_MATERIAL.specular, 3, C.SPECULAR).slice(0, 3);
  const shines = specular
    .map((part) => part.ne(0))
    .reduce((some, is) => some.or(is))
    .any();
  const [shininess] = read(SIDE_MATERIAL.shininess, 1);
  const sums = sumLights({ eye, normal: normalOn(side, normal), shininess, shines }, options.localViewer);

  const emission = property(SIDE_MATERIAL.emission, 3, C.EMISSION);
  const ambient = property(SIDE_MATERIAL.ambient, 3, C.AMBIENT, C.AMBIENT_AND_DIFFUSE);
  const diffuse = property(SIDE_MATERIAL.diffuse, 4, C.DIFFUSE, C.AMBIENT_AND_DIFFUSE);
  const matte = uniforms(UNIFORM.sceneAmbient, 3).map((scene, i) =>
    emission[i].add(ambient[i].mul(scene.add(sums.ambient[i]))).add(diffuse[i].mul(sums.diffuse[i])),
  );
  const highlight = specular.map((part, i) => part.mul(sums.specular[i]));
  const black = pair(0);
  return options.separateSpecular
    ? [
        [...matte, diffuse[3]],
        [...highlight, black],
      ]
    : [
        [...matte.map((part, i) => part.add(highlight[i])), diffuse[3]],
        [black, black, black, black],
      ];
}
