// Which functions others lead to. None may lead back to itself (section 6.1).
import { MAX_TREE_DEPTH } from '../limits.js';
import { refuse } from './log.js';
import type { DeclaredFunction } from './shader.js';

/** The roots, and the definitions of all that they call, directly or not. */
export function reachedFrom(
  roots: DeclaredFunction[],
  definitionOf: (callee: DeclaredFunction) => DeclaredFunction,
): DeclaredFunction[] {
  /** Of a function's tree with its calls written out. It is 0 while the function is being visited. */
  const depths = new Map<DeclaredFunction, number>();
  function visit(caller: DeclaredFunction, above: number): number {
    let depth = depths.get(caller);
    if (depth === 0) refuse(`${caller.name} calls itself, directly or not, and GLSL has no recursion`, caller.line);
    const own = caller.depth + 1;
    if (above + (depth ?? own) > MAX_TREE_DEPTH) {
      refuse(`calls and expressions are nested more than ${MAX_TREE_DEPTH} deep at ${caller.name}`, caller.line);
    }
    if (depth) return depth;
    depths.set(caller, 0);
    depth = own;
    for (const callee of caller.calls) depth = Math.max(depth, own + visit(definitionOf(callee), above + own));
    depths.set(caller, depth);
    return depth;
  }
  for (const root of roots) visit(root, 0);
  return [...depths.keys()];
}
