// What passes from the vertex stage to the fragment stage (section 4.3.6).
import { ES } from '../front/dialect.js';
import { refuse } from '../front/log.js';
import { isBuiltIn } from '../front/shader.js';
import { MAX } from '../limits.js';
import { fitsInRows } from './packing.js';
import type { ProgramVarying } from './program.js';
import type { JoinedStage } from './stage.js';
import { leavesOfAll, requireAtMost, totalSize } from './uniforms.js';

/** GLSL ES, section 4.6.4: the fragment stage's variable may be invariant only if the vertex stage's is. */
const INVARIANT_PAIRS = [
  ['gl_FragCoord', 'gl_Position'],
  ['gl_PointCoord', 'gl_PointSize'],
];

export function linkVaryings(
  vertex: JoinedStage | undefined,
  fragment: JoinedStage | undefined,
  version: number,
  isWebGl: boolean,
): Map<string, ProgramVarying> {
  if (vertex && version !== ES && !vertex.globals.get('gl_Position')?.isWritten) {
    refuse('the vertex stage does not write gl_Position');
  }
  const inputs = fragment?.active.filter(({ storage, readOnlyAs }) => storage === 'varying' && readOnlyAs) ?? [];
  const own = inputs.filter((input) => !isBuiltIn(input));
  for (const { name } of vertex ? own : []) {
    if (vertex?.globals.get(name)?.storage !== 'varying') {
      refuse(`the fragment stage reads the varying ${name}, which the vertex stage does not declare`);
    }
  }
  for (const [input, output] of version === ES ? INVARIANT_PAIRS : []) {
    if (fragment?.globals.get(input)?.isInvariant && !vertex?.globals.get(output)?.isInvariant) {
      refuse(`${input} is invariant, and ${output} is not`);
    }
  }
  requireAtMost(totalSize(own), MAX.VaryingFloats, "the varyings' components");
  if (isWebGl && !fitsInRows(leavesOfAll(own), MAX.VaryingVectors)) {
    refuse(`the varyings do not fit into ${MAX.VaryingVectors} vectors`);
  }
  return new Map(inputs.map(({ name, type, interpolation = 'smooth' }) => [name, { type, interpolation }]));
}
