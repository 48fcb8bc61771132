// What a part of the tree may do, found without running it.
import type { Expression, LinkedStage, ShaderFunction, Statement, Variable } from '../tree.js';

export interface Effects {
  assigned: Set<Variable>;
  /** A measure of how much flat code it makes. */
  weight: number;
  /** Whether it may leave the loop whose body it is, and the function. */
  breaks: boolean;
  returns: boolean;
}

type Node = Expression | Statement;

/** The sampler is a large piece of a kernel, and is compiled again for each place that calls it. */
const TEXTURE_READ_WEIGHT = 400;
const LOOP_WEIGHT = 100;
/** Every node's children are under these names. */
// biome-ignore format: a list
const CHILDREN = new Set([
  'base', 'index', 'operand', 'operands', 'left', 'right', 'condition', 'ifTrue', 'ifFalse', 'target', 'value',
  'statements', 'expression', 'step', 'body',
]);

function rootOf(target: Expression): Variable {
  return 'base' in target ? rootOf(target.base) : (target as { variable: Variable }).variable;
}

export class EffectFinder {
  private readonly found = new Map<Node, Effects>();

  constructor(private readonly stage: LinkedStage) {}

  of(node: Node | undefined): Effects {
    const effects = (node && this.found.get(node)) ?? { assigned: new Set(), weight: 0, breaks: false, returns: false };
    if (node && !this.found.has(node)) {
      this.gather(node, effects);
      this.found.set(node, effects);
    }
    return effects;
  }

  private gather(node: Node, effects: Effects): void {
    const { breaks } = effects;
    for (const name in node) {
      const children = CHILDREN.has(name) && (node as unknown as Record<string, Node | Node[] | undefined>)[name];
      if (Array.isArray(children)) for (const child of children) this.gather(child, effects);
      else if (children) this.gather(children, effects);
    }
    effects.weight += 'type' in node ? Math.min(node.type.size, 4) : 0;
    if (node.kind === 'assign') effects.assigned.add(rootOf(node.target));
    if (node.kind === 'call') this.gatherCall(this.stage.definitionOf(node.callee), node.operands, effects);
    if (node.kind === 'builtIn' && node.operands[0]?.type.kind === 'sampler') effects.weight += TEXTURE_READ_WEIGHT;
    if (node.kind === 'loop') effects.weight += LOOP_WEIGHT;
    effects.breaks = node.kind === 'loop' ? breaks : effects.breaks || node.kind === 'break';
    effects.returns ||= node.kind === 'return';
  }

  private gatherCall({ parameters, body }: ShaderFunction, operands: Expression[], effects: Effects): void {
    const inside = this.of(body);
    effects.weight += inside.weight;
    for (const variable of inside.assigned) if (isShared(variable)) effects.assigned.add(variable);
    for (const [i, { storage }] of parameters.entries())
      if (storage !== 'in') effects.assigned.add(rootOf(operands[i]));
  }
}

/** Whether it outlives a function. */
export const isShared = ({ storage }: Variable): boolean => !['local', 'in', 'out', 'inout'].includes(storage);
