// Shader objects and program objects, which share their names (sections 2.15.1 and 2.15.2).
import type { CompiledShader } from '../glsl/front/shader.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import { NameTable } from './name-table.js';

interface Named {
  name: number;
  log: string;
  /** It lasts while it is attached or in use. */
  isDeleted: boolean;
}

export interface ShaderObject extends Named {
  kind: 'shader';
  type: number;
  source: string;
  compiled?: CompiledShader;
  /** How many programs it is attached to. */
  users: number;
}

export interface ProgramObject extends Named {
  kind: 'program';
  shaders: ShaderObject[];
  /** From bindAttribLocation, for the next link. */
  bindings: Map<string, number>;
  /** What the last link made. After one that failed, an earlier executable may still be in use. */
  linked?: LinkedProgram;
  isValid: boolean;
}

export class ShaderObjects extends NameTable<ShaderObject | ProgramObject> {
  current: ProgramObject | undefined;
  /** Whether fragment shaders keep to arithmetic that is the same on every GPU. */
  isExact = true;

  override clear(): void {
    super.clear();
    this.current = undefined;
  }

  detach(program: ProgramObject, shader: ShaderObject): void {
    program.shaders = program.shaders.filter((other) => other !== shader);
    shader.users--;
    this.collect(shader);
  }

  /** Lets go of a deleted object, once nothing holds it. */
  collect(object: ShaderObject | ProgramObject): void {
    if (!object.isDeleted || (object.kind === 'shader' ? object.users > 0 : object === this.current)) return;
    this.delete(object.name);
    if (object.kind === 'program') for (const shader of object.shaders) this.detach(object, shader);
  }
}
