// What two shaders must agree on when they declare the same name (section 4.3).
import { constantValue } from '../flat/flatten.js';
import type { Dialect } from '../front/dialect.js';
import { refuse } from '../front/log.js';
import { type DeclaredVariable, isBuiltIn } from '../front/shader.js';
import { elementOf } from '../front/type-rules.js';
import type { Type } from '../types.js';

/** Structures match by their names and their members. */
export function typesMatch(a: Type, b: Type): boolean {
  if (a.name !== b.name) return false;
  if (a.kind === 'array') return typesMatch(a.element, elementOf(b));
  if (a.kind !== 'struct' || b.kind !== 'struct') return a === b;
  return (
    a.members.length === b.members.length &&
    a.members.every(({ name, type, precision }, i) => {
      const other = b.members[i];
      return name === other.name && precision === other.precision && typesMatch(type, other.type);
    })
  );
}

/** Of two declarations, the one whose type serves both. An array with no length given takes the other's. */
function wider(a: DeclaredVariable, b: DeclaredVariable): DeclaredVariable {
  const [short, long] = a.type.size < b.type.size || (a.type.size === b.type.size && a.impliedLength) ? [a, b] : [b, a];
  const grows = short.impliedLength && long.type.kind === 'array';
  if (!(grows ? typesMatch(elementOf(a.type), elementOf(b.type)) : typesMatch(a.type, b.type))) {
    refuse(
      `${a.name} is ${a.type.name} in one shader, and ${a.type.name === b.type.name ? 'another ' : ''}${b.type.name} in the next`,
    );
  }
  return long;
}

function requireEqual(a: DeclaredVariable, b: DeclaredVariable, key: keyof DeclaredVariable, what: string): void {
  if (a[key] !== b[key]) refuse(`two shaders differ on the ${what} of ${a.name}`);
}

const firstValueOf = ({ values, initializer }: DeclaredVariable): string | undefined =>
  (values ?? (initializer && constantValue(initializer)))?.join();

/** Adds a declaration to those of its name. The table holds copies, since a shader may be in other programs too. */
export function share(table: Map<string, DeclaredVariable>, variable: DeclaredVariable): void {
  const { name } = variable;
  const earlier = table.get(name);
  if (!earlier) return void table.set(name, { ...variable });
  requireEqual(earlier, variable, 'storage', 'qualifier');
  requireEqual(earlier, variable, 'interpolation', 'interpolation');
  requireEqual(earlier, variable, 'isCentroid', 'centroid qualifier');
  if (!isBuiltIn(variable)) requireEqual(earlier, variable, 'isInvariant', 'invariance');
  const { type, impliedLength } = wider(earlier, variable);
  if ([earlier, variable].every(({ values, initializer }) => values ?? initializer)) {
    const value = firstValueOf(earlier);
    if (value === undefined || value !== firstValueOf(variable)) refuse(`two shaders give ${name} different values`);
  }
  Object.assign(earlier, { type, impliedLength });
  earlier.values ??= variable.values;
  earlier.initializer ??= variable.initializer;
  earlier.isUsed ||= variable.isUsed;
  earlier.isWritten ||= variable.isWritten;
}

/** Gives the two stages' declarations of a uniform or a varying one type. */
export function matchAcross(
  vertex: DeclaredVariable,
  fragment: DeclaredVariable,
  { webgl, isAllInvariant }: Dialect,
): void {
  if (vertex.storage === 'varying') {
    requireEqual(vertex, fragment, 'interpolation', 'interpolation');
    if (!isAllInvariant) requireEqual(vertex, fragment, 'isInvariant', 'invariance');
  } else if (webgl || (vertex.isUsed && fragment.isUsed)) requireEqual(vertex, fragment, 'precision', 'precision');
  if (vertex.values && fragment.values && `${vertex.values}` !== `${fragment.values}`) {
    refuse(`two shaders give ${vertex.name} different values`);
  }
  vertex.type = fragment.type = wider(vertex, fragment).type;
  vertex.values = fragment.values ??= vertex.values;
}
