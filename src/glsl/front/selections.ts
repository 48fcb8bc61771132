// The parts of a value: members, components and elements (sections 5.5 to 5.7).
import { MAX, MAX_TYPE_SIZE } from '../limits.js';
import { constant, constantOf, converted, DEPENDS, type Node, node, variableOf } from './operators.js';
import type { Parser } from './parser.js';
import { contains, INT, isUnsized, numeric } from './type-rules.js';

const COMPONENT_NAMES = ['xyzw', 'rgba', 'stpq'];

export function field(p: Parser, base: Node, name: string): Node {
  const { type } = base;
  if (type.kind === 'struct') {
    const member = type.members.find((member) => member.name === name) ?? p.fail(`${type.name} has no member ${name}`);
    return node(p, { kind: 'member', type: member.type, base, offset: member.offset }, [base]);
  }
  if (type.kind !== 'numeric' || type.columns > 1 || type.rows === 1) p.fail(`${type.name} has no member ${name}`);
  const names = COMPONENT_NAMES.find((set) => set.includes(name[0]))?.slice(0, type.rows) ?? '';
  const components = Array.from(name, (letter) => names.indexOf(letter));
  if (components.includes(-1) || components.length > 4) p.fail(`${type.name} has no components .${name}`);
  return node(p, { kind: 'swizzle', type: numeric(type.scalar, name.length), base, components }, [base]);
}

export function arrayLength(p: Parser, { type }: Node): Node {
  p.require120('length()');
  if (type.kind !== 'array' || type.length === 0) p.fail(`${type.name} has no length()`);
  return constant(INT, [type.length]);
}

/** Appendix A of GLSL ES: only a vertex shader's uniforms, samplers apart, can take any index. */
function checkWebGlIndex(p: Parser, base: Node, index: Node): void {
  const variable = variableOf(base);
  const takesAny = p.shader.stage === 'vertex' && variable?.storage === 'uniform' && !contains(base.type, 'sampler');
  if (index.depends === DEPENDS.ANYTHING && !takesAny) {
    p.fail("in WebGL this index must be made of constants and loops' indices");
  }
}

export function element(p: Parser, base: Node, given: Node): Node {
  const whole = base.type;
  if (whole.kind !== 'array' && (whole.kind !== 'numeric' || whole.size === 1)) p.fail(`${whole.name} has no elements`);
  const type = whole.kind === 'array' ? whole.element : numeric(whole.scalar, whole.columns > 1 ? whole.rows : 1);
  let index = converted(p, given, INT, 'an index');
  if (p.shader.webgl) checkWebGlIndex(p, base, index);
  const open = isUnsized(whole) ? variableOf(base) : undefined;
  if (open || index.depends === DEPENDS.NOTHING) {
    const [at] = constantOf(p, index, 'the index of an array that has no length');
    const room = open?.name === 'gl_TexCoord' ? MAX.TextureCoords : (open ? MAX_TYPE_SIZE : whole.size) / type.size;
    if (at < 0 || at + 1 > room) p.fail(`the index is ${at}; it must be from 0 to ${Math.floor(room) - 1}`);
    if (open) open.impliedLength = Math.max(open.impliedLength ?? 0, at + 1);
    if (base.kind === 'constant') return constant(type, base.values.slice(at * type.size, (at + 1) * type.size));
    index = constant(INT, [at]);
  }
  return node(p, { kind: 'index', type, base, index }, [base, index]);
}
