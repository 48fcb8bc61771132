// A shader's text to its typed tree, or to the reason why it has none.
import { MAX_SOURCE_LENGTH } from '../limits.js';
import type { Stage } from '../tree.js';
import { builtInScope } from './built-in-variables.js';
import { reachedFrom } from './call-graph.js';
import type { Dialect } from './dialect.js';
import { tokenize } from './lexer.js';
import { Log, Mistake, refuse } from './log.js';
import { Parser } from './parser.js';
import { preprocess } from './preprocessor.js';
import type { CompiledShader, DeclaredVariable } from './shader.js';
import { parseShader } from './statements.js';
import { arrayOf, elementOf } from './type-rules.js';

export interface Compilation {
  shader?: CompiledShader;
  log: string;
}

/** Section 7.2. */
export function checkColorOutputs(globals: DeclaredVariable[], line?: number): void {
  const writes = (output: string): boolean => globals.some(({ name, isWritten }) => isWritten && name === output);
  if (writes('gl_FragColor') && writes('gl_FragData')) refuse('both gl_FragColor and gl_FragData are written', line);
}

function parse(source: string, dialect: Dialect, log: Log): CompiledShader {
  const tokens = preprocess(tokenize(source), dialect, log);
  const p = new Parser(tokens, dialect, builtInScope(dialect));
  if (tokens.length === 0) p.fail('the shader declares nothing');
  parseShader(p);
  for (const { type, impliedLength } of p.unsized) {
    if (impliedLength) Object.assign(type, arrayOf(elementOf(type), impliedLength));
  }
  checkColorOutputs(p.shader.globals, p.line);
  reachedFrom(p.shader.functions, (callee) => callee);
  return p.shader;
}

/** With `webgl`, the names of the extensions that a page has enabled, the shader is held to WebGL's restrictions. */
export function compile(text: string, stage: Stage, webgl?: readonly string[]): Compilation {
  const source = text.slice(0, MAX_SOURCE_LENGTH).replace(/\r\n?|\n\r/g, '\n');
  const log = new Log(source);
  try {
    if (text.length > MAX_SOURCE_LENGTH) refuse(`the shader has more than ${MAX_SOURCE_LENGTH} characters`, 1);
    const shader = parse(source, { stage, version: 0, extensions: new Set(), webgl }, log);
    shader.source = text;
    return { shader, log: log.text };
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    log.add('ERROR', error.message, error.line);
    return { log: log.text };
  }
}
