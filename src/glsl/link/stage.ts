// Joins the shaders of one stage: a global or a function is the same in all that declare it.
import { reachedFrom } from '../front/call-graph.js';
import { checkColorOutputs } from '../front/compile.js';
import type { Dialect } from '../front/dialect.js';
import { refuse } from '../front/log.js';
import { type CompiledShader, type DeclaredFunction, type DeclaredVariable, isBuiltIn } from '../front/shader.js';
import { VOID } from '../front/type-rules.js';
import type { LinkedStage, Statement } from '../tree.js';
import { matchAcross, share, typesMatch } from './matching.js';

export interface JoinedStage extends Omit<LinkedStage, 'wordOf'> {
  /** Of the first shader. */
  dialect: Dialect;
  /** By name. */
  globals: Map<string, DeclaredVariable>;
  /** The globals that `main` may come to, in the order of their declarations. */
  active: DeclaredVariable[];
}

const keyOf = ({ name, parameters }: DeclaredFunction): string =>
  `${name}(${parameters.map(({ type }) => type.name).join(', ')})`;

function definitionsIn(shaders: CompiledShader[]): Map<string, DeclaredFunction> {
  const definitions = new Map<string, DeclaredFunction>();
  for (const declared of shaders.flatMap(({ functions }) => functions).filter(({ body }) => body)) {
    const key = keyOf(declared);
    if (definitions.has(key)) refuse(`${key} is defined in two ${shaders[0].stage} shaders`);
    definitions.set(key, declared);
  }
  return definitions;
}

export function joinStage(shaders: CompiledShader[]): JoinedStage {
  const { stage } = shaders[0];
  const declared = shaders.flatMap(({ globals }) => globals);
  const globals = new Map<string, DeclaredVariable>();
  for (const variable of declared) share(globals, variable);
  checkColorOutputs(declared);

  const definitions = definitionsIn(shaders);
  function definitionOf(callee: DeclaredFunction): DeclaredFunction {
    if (callee.body) return callee;
    const key = keyOf(callee);
    const found = definitions.get(key) ?? refuse(`${key} is called, and no ${stage} shader defines it`);
    const agrees = found.parameters.every(
      ({ type, storage }, i) => storage === callee.parameters[i].storage && typesMatch(type, callee.parameters[i].type),
    );
    return agrees && typesMatch(found.result, callee.result)
      ? found
      : refuse(`${key} is declared in two different ways`);
  }
  const main = definitions.get('main()') ?? refuse(`no ${stage} shader defines main()`);
  const reached = reachedFrom([...shaders.map(({ start }) => start), main], definitionOf);
  const used = new Set(reached.flatMap(({ uses }) => Array.from(uses, ({ name }) => name)));

  const statements = declared.flatMap((variable): Statement[] =>
    variable.initializer ? [{ kind: 'declare', variable, value: variable.initializer }] : [],
  );
  statements.push({ kind: 'evaluate', expression: { kind: 'call', type: VOID, callee: main, operands: [] } });
  return {
    stage,
    dialect: shaders[0],
    body: { kind: 'block', statements },
    definitionOf,
    sharedOf: ({ name }) => globals.get(name) as DeclaredVariable,
    globals,
    active: [...globals.values()].filter(({ name }) => used.has(name)),
  };
}

/** Uniforms and varyings are the same in both stages. */
export function matchStages(vertex: JoinedStage, fragment: JoinedStage): void {
  for (const [name, variable] of vertex.globals) {
    const other = fragment.globals.get(name);
    if (other?.storage === variable.storage && other.storage !== 'global' && !isBuiltIn(other)) {
      matchAcross(variable, other, vertex.dialect);
    }
  }
}
