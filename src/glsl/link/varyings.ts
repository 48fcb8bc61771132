// What passes from the vertex stage to the fragment stage (section 4.3.6).
import { ES } from '../front/dialect.js';
import { refuse } from '../front/log.js';
import { type DeclaredVariable, isBuiltIn } from '../front/shader.js';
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

const inputsOf = (fragment: JoinedStage | undefined): DeclaredVariable[] =>
  fragment?.active.filter(({ storage, readOnlyAs }) => storage === 'varying' && readOnlyAs) ?? [];

export function varyingsOf(fragment: JoinedStage | undefined, isWebGl: boolean): Map<string, ProgramVarying> {
  const inputs = inputsOf(fragment);
  const own = inputs.filter((input) => !isBuiltIn(input));
  requireAtMost(totalSize(own), MAX.VaryingFloats, "the varyings' components");
  if (isWebGl && !fitsInRows(leavesOfAll(own), MAX.VaryingVectors)) {
    refuse(`the varyings do not fit into ${MAX.VaryingVectors} vectors`);
  }
  return new Map(inputs.map(({ name, type, interpolation = 'smooth' }) => [name, { type, interpolation }]));
}

/** Checks that the vertex stage gives what follows it needs. `needed` are the inputs that a fragment's result depends on. */
export function checkOutputs(
  { globals, dialect }: JoinedStage,
  fragment: JoinedStage | undefined,
  needed: Set<unknown>,
): void {
  const isEs = dialect.version === ES;
  if (!isEs && !globals.get('gl_Position')?.isWritten) refuse('the vertex stage does not write gl_Position');
  for (const { name } of inputsOf(fragment).filter((input) => !isBuiltIn(input))) {
    const output = globals.get(name);
    const lack = output?.storage !== 'varying' ? 'declare' : !isEs && needed.has(name) && !output.isWritten && 'write';
    if (lack) refuse(`the fragment stage reads the varying ${name}, which the vertex stage does not ${lack}`);
  }
  for (const [input, output] of isEs && !dialect.isAllInvariant ? INVARIANT_PAIRS : []) {
    if (fragment?.globals.get(input)?.isInvariant && !globals.get(output)?.isInvariant) {
      refuse(`${input} is invariant, and ${output} is not`);
    }
  }
}
