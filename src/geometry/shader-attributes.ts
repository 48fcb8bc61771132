// A vertex shader's inputs, for four vertices at once (OpenGL 2.1, section 2.15.3).
import { Quad, transposed } from '../codegen/quad.js';
import { Float, int } from '../codegen/values.js';
import type { InputSource } from '../glsl/cpu/shader-run.js';
import type { Code } from '../glsl/flat/code.js';
import { valuesIn } from '../glsl/flat/prune.js';
import type { ActiveAttribute, LinkedProgram } from '../glsl/link/program.js';
import { ATTRIBUTE, genericAttribute } from './mesh.js';
import { elementsOf, sizeAddressOf } from './staging.js';
import type { TwoVertices } from './two-vertices.js';

export const FIXED_POSITION = 'ftransform';

const CONVENTIONAL = new Map<string, number>([
  [FIXED_POSITION, ATTRIBUTE.POSITION],
  ['gl_Vertex', ATTRIBUTE.POSITION],
  ['gl_Color', ATTRIBUTE.COLOR],
  ['gl_Normal', ATTRIBUTE.NORMAL],
  ['gl_SecondaryColor', ATTRIBUTE.SECONDARY],
  ['gl_FogCoord', ATTRIBUTE.FOG],
]);

/** Where a scalar of an input comes from. */
function sourceOf({ attributes }: LinkedProgram, name: string, offset: number): [attribute: number, part: number] {
  if (name.startsWith('gl_MultiTexCoord')) return [ATTRIBUTE.TEX_COORD + Number(name.at(-1)), offset];
  const conventional = CONVENTIONAL.get(name);
  if (conventional !== undefined) return [conventional, offset];
  const { location, type } = attributes.find((attribute) => attribute.name === name) as ActiveAttribute;
  return [genericAttribute(location + Math.floor(offset / type.rows)), offset % type.rows];
}

/** A bit for each ATTRIBUTE. */
export function attributesReadIn(program: LinkedProgram, { body }: Code): number {
  let bits = 0;
  for (const { operation, name, immediate } of valuesIn(body))
    if (operation === 'input') bits |= 1 << sourceOf(program, name as string, immediate)[0];
  return bits;
}

/** Components that a stream lacks are (0, 0, 0, 1). */
function fetch(attribute: number, twos: TwoVertices[]): Quad[] {
  const elements = elementsOf(
    attribute,
    twos.flatMap(({ sources }) => sources),
  );
  const size = Float.load(sizeAddressOf(attribute));
  return transposed(elements.map((element) => Quad.load(element))).map((stored, part) => {
    const isStored = Quad.ofInt(int(0).sub(size.gt(part)));
    return part === 0 ? stored : part === 3 ? isStored.select(stored, Quad.ofSingle(1)) : isStored.keep(stored);
  });
}

/** Fetches all that the code reads here and now, since it may first ask inside a branch. */
export function inputsOf(program: LinkedProgram, code: Code, twos: TwoVertices[]): InputSource {
  const bits = attributesReadIn(program, code);
  const fetched = Array.from({ length: 32 - Math.clz32(bits) }, (_, attribute) =>
    (bits >> attribute) & 1 ? fetch(attribute, twos) : [],
  );
  const transforms = valuesIn(code.body).some(({ name }) => name === FIXED_POSITION);
  const clips = transforms ? twos.map(({ clip }) => clip) : [];
  return (name, offset) => {
    if (name === FIXED_POSITION) return Quad.ofPairs(clips.map((clip) => clip[offset]));
    const [attribute, part] = sourceOf(program, name, offset);
    return fetched[attribute][part];
  };
}
