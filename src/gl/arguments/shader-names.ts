// The arguments that name shaders and programs, and those that are text.
import { invalidOperation, invalidValue, nameOf } from '../../core/errors.js';
import type { LinkedProgram } from '../../glsl/link/program.js';
import type { ProgramObject, ShaderObject, ShaderObjects } from '../../state/shader-objects.js';

function objectNamed(objects: ShaderObjects, kind: string, name: number): ShaderObject | ProgramObject {
  const object = objects.get(name);
  if (!object) throw invalidValue(`${kind} is ${nameOf(name)}, which is not the name of a ${kind}`);
  if (object.kind !== kind) throw invalidOperation(`${kind} is ${name}, which is the name of a ${object.kind}`);
  return object;
}

export const shaderNamed = (objects: ShaderObjects, name: number): ShaderObject =>
  objectNamed(objects, 'shader', name) as ShaderObject;

export const programNamed = (objects: ShaderObjects, name: number): ProgramObject =>
  objectNamed(objects, 'program', name) as ProgramObject;

export function linkedNamed(objects: ShaderObjects, name: number): LinkedProgram {
  const { linked, log } = programNamed(objects, name);
  if (!linked) throw invalidOperation(`program ${name} is not linked${log && `: ${log.trim()}`}`);
  return linked;
}

export function textOf(argument: string, text: string): string {
  if (typeof text !== 'string') throw invalidValue(`${argument} is ${nameOf(text)}; it must be a string`);
  return text;
}
