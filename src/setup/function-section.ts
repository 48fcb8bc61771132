// The part of a record that a fragment function interpolates from; see VARYINGS.
import { type FragmentProgram, VARYINGS } from '../layout/function-layout.js';
import { SLOT_WORDS } from '../layout/record-layout.js';
import { BASIS, type Primitive } from './primitive.js';
import { VERTEX } from './vertex-layout.js';

export function writeFunctionSection(
  primitive: Primitive,
  program: FragmentProgram,
  floats: Float32Array,
  at: number,
): void {
  const { vertices, a, b, c, basis, layout } = primitive;
  const inverseW = vertices[a + VERTEX.INVERSE_W];
  for (let i = 0; i < 4; i++) floats[at + VARYINGS.SLOPES + i] = basis[BASIS.B_PER_X + i];
  floats[at + VARYINGS.PLACE] = basis[BASIS.X];
  floats[at + VARYINGS.PLACE + 1] = basis[BASIS.Y];
  floats[at + VARYINGS.PLACE + 2] = vertices[b + VERTEX.INVERSE_W] / inverseW;
  floats[at + VARYINGS.PLACE + 3] = vertices[c + VERTEX.INVERSE_W] / inverseW;
  floats[at + VARYINGS.DEPTH] = vertices[a + VERTEX.Z] + basis[BASIS.DEPTH_OFFSET];
  floats[at + VARYINGS.DEPTH + 1] = vertices[b + VERTEX.Z] - vertices[a + VERTEX.Z];
  floats[at + VARYINGS.DEPTH + 2] = vertices[c + VERTEX.Z] - vertices[a + VERTEX.Z];
  floats[at + VARYINGS.DEPTH + 3] = primitive.side === 0 ? inverseW : -inverseW;

  const builtIn = program.coordinateSets.length + 2;
  let to = at + VARYINGS.VALUES;
  for (let value = 0; value < builtIn + program.varyings.length; value++) {
    const interpolation = value < builtIn ? 'smooth' : program.varyings[value - builtIn].interpolation;
    for (let corner = 0; corner < 3; corner++, to += SLOT_WORDS) {
      const vertex = interpolation === 'flat' ? primitive.provoking : corner === 0 ? a : corner === 1 ? b : c;
      // The vertex stage multiplied such a value by w, which is what makes clipping interpolate it on the screen.
      const scale = interpolation === 'noperspective' ? 1 / vertices[vertex + VERTEX.CLIP + 3] : 1;
      for (let part = 0; part < 4; part++)
        floats[to + part] = vertices[vertex + layout.texCoords + 4 * value + part] * scale;
    }
  }
}
