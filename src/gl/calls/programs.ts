// Program objects (OpenGL 2.1, sections 2.15.2 and 2.15.4).

import { invalidOperation, sizeOf } from '../../core/errors.js';
import { STALE } from '../../draw/stale.js';
import { MAX } from '../../glsl/limits.js';
import { link } from '../../glsl/link/link.js';
import { samplerClash } from '../../glsl/link/samplers.js';
import { linkedNamed, programNamed, shaderNamed, textOf } from '../arguments/shader-names.js';
import type { Context } from '../context.js';
import { requireRgba } from './color-index.js';

export const programMakers = {
  createProgram(c: Context): number {
    const name = c.shaders.generate(1);
    const made = { name, log: '', isDeleted: false, isValid: false };
    c.shaders.set(name, { kind: 'program', ...made, shaders: [], bindings: new Map() });
    return name;
  },
};

export const programCalls = {
  attachShader(c: Context, program: number, shader: number): void {
    const [{ shaders }, added] = [programNamed(c.shaders, program), shaderNamed(c.shaders, shader)];
    if (shaders.includes(added)) throw invalidOperation(`shader ${shader} is already attached to program ${program}`);
    shaders.push(added);
    added.users++;
  },
  detachShader(c: Context, program: number, shader: number): void {
    const [owner, removed] = [programNamed(c.shaders, program), shaderNamed(c.shaders, shader)];
    if (!owner.shaders.includes(removed))
      throw invalidOperation(`shader ${shader} is not attached to program ${program}`);
    c.shaders.detach(owner, removed);
  },
  /** Takes effect at the next `linkProgram`. */
  bindAttribLocation(c: Context, program: number, index: number, name: string): void {
    const { bindings } = programNamed(c.shaders, program);
    if (textOf('name', name).startsWith('gl_')) throw invalidOperation(`name is ${name}; it may not start with gl_`);
    bindings.set(name, sizeOf('index', index, MAX.VertexAttribs - 1));
  },
  /** A failure is no GL error: see LINK_STATUS and `getProgramInfoLog`. */
  linkProgram(c: Context, program: number): void {
    const object = programNamed(c.shaders, program);
    const shaders = object.shaders.map(({ compiled }) => compiled);
    const { program: linked, log } = link(shaders, { bindings: object.bindings, isExact: c.shaders.isExact });
    Object.assign(object, { linked, log, isValid: false });
    if (!linked || object !== c.shaders.current) return;
    c.state.program = linked;
    c.drawer.stale = STALE.ALL;
  },
  validateProgram(c: Context, program: number): void {
    const object = programNamed(c.shaders, program);
    const fault = object.linked ? samplerClash(object.linked) : 'the program is not linked';
    object.isValid = !fault;
    // The log of a link that failed says more.
    if (object.linked || !object.log) object.log = fault ? `ERROR: ${fault}\n` : '';
  },
  deleteProgram(c: Context, program: number | null): void {
    if (program) c.shaders.collect(Object.assign(programNamed(c.shaders, program), { isDeleted: true }));
  },
};

export const programChoices = {
  /** 0 or null returns to fixed function. */
  useProgram(c: Context, program: number | null): void {
    const { shaders, state } = c;
    const isNone = program === null || program === 0;
    if (!isNone) requireRgba(state, 'shaders');
    const linked = isNone ? undefined : linkedNamed(shaders, program);
    if (linked !== state.program) c.drawer.stale = STALE.ALL;
    state.program = linked;
    const former = shaders.current;
    shaders.current = isNone ? undefined : programNamed(shaders, program);
    if (former) shaders.collect(former);
  },
};

export const programTests = {
  isProgram: (c: Context, program: number | null): boolean => c.shaders.get(program ?? 0)?.kind === 'program',
};
