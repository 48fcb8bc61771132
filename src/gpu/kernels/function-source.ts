// Links a user's fragment function into the rasterizer.
import publicInterface from '../../../wgsl/fragment/interface.wgsl?raw';
import sampling from '../../../wgsl/fragment/sampling.wgsl?raw';
import varyingInterpolation from '../../../wgsl/fragment/varyings.wgsl?raw';
import {
  type BoundProgram,
  type FragmentProgram,
  FUNCTION,
  LIGHT,
  MATERIAL,
  SCENE,
} from '../../layout/function-layout.js';
import type { Colorer } from './colorer.js';
import type { Constants } from './constant-value.js';
import { prefixed, withoutComments } from './specialise.js';
import { declarationsOf } from './wgsl-text.js';

/** Every name that is not public gets this in front, so no name of a user's can clash with one, now or later. */
export const RESERVED_PREFIX = 'tilegl_';

/** The names that a fragment function can use. It is linked whole, so that a clash with any of them is reported. */
export const PUBLIC_INTERFACE: string = withoutComments(publicInterface);

const GL_STRUCTS = [
  ['Scene', SCENE],
  ['Material', MATERIAL],
  ['Light', LIGHT],
] as const;

function functionConstants({ uniforms, coordinateSets }: FragmentProgram): Constants {
  return {
    ...prefixed('FUNCTION', { ...FUNCTION, LIGHTS: FUNCTION.UNIFORMS + uniforms.words }),
    LIGHT_WORDS: LIGHT.words,
    MATERIAL_WORDS: MATERIAL.words,
    EYE_VALUE: coordinateSets.length,
  };
}

/** A function that finds a number in a list. It folds to a constant when its argument is one. */
function indexFunction(name: string, list: number[], missing: number): string {
  const choice = list.reduce((rest, item, index) => `select(${rest}, ${index}, wanted == ${item})`, `${missing}`);
  return `fn ${name}(wanted: i32) -> i32 { return ${choice}; }\n`;
}

/** The private part of the kernel that depends on the function. */
function functionSupport({ program, units }: BoundProgram): string {
  const { uniforms, coordinateSets, varyings } = program;
  const values = varyings.map(({ interpolation }, i) => `let v${i} = ${interpolation}_value(EYE_VALUE + ${i + 2});`);
  const gather = (part: string): string => `Varyings(${varyings.map((_, i) => `v${i}.${part}`).join(', ')})`;
  const assignments = `varyings = ${gather('value')}; varyings_dx = ${gather('dx')}; varyings_dy = ${gather('dy')};`;
  return [
    varyingInterpolation,
    sampling,
    ...GL_STRUCTS.map(
      ([name, layout]) =>
        `fn load_${name.toLowerCase()}(at: i32) -> ${name} { return ${layout.wgslValue(name, 'state_float')}; }`,
    ),
    `fn load_uniforms(at: i32) { ${uniforms.words ? `uniforms = ${uniforms.wgslValue('Uniforms', 'state_float')};` : ''} }`,
    `fn load_varyings() { ${varyings.length ? values.join(' ') + assignments : ''} }`,
    indexFunction('stage_of', units, -1),
    indexFunction('coordinate_set_of', coordinateSets, 0),
  ].join('\n');
}

/** The structs whose members the user named. WGSL has no empty ones. */
function userDeclarations({ uniforms, varyings }: FragmentProgram): string {
  const members = varyings.map(({ name }) => `${name}: vec4f,`).join('');
  const variables = ['', '_dx', '_dy'].map((part) => `var<private> varyings${part}: Varyings;`).join('');
  return (
    (uniforms.words ? `${uniforms.wgslStruct('Uniforms')}var<private> uniforms: Uniforms;` : '') +
    (varyings.length ? `struct Varyings {${members}} ${variables}` : '')
  );
}

/** `rasterizer` includes functionSupport. */
function linkFunction(program: FragmentProgram, rasterizer: string): string {
  const hidden = declarationsOf(rasterizer);
  const ours = `${rasterizer}\n${PUBLIC_INTERFACE}`.replace(/\w+/g, (word) =>
    hidden.has(word) ? RESERVED_PREFIX + word : word,
  );
  const structs = GL_STRUCTS.map(([name, layout]) => layout.wgslStruct(name));
  return [program.code, userDeclarations(program), ...structs, ours].join('\n');
}

export const functionColorer = (bound: BoundProgram): Colorer => ({
  constants: functionConstants(bound.program),
  support: functionSupport(bound),
  outside: PUBLIC_INTERFACE,
  link: (rasterizer) => linkFunction(bound.program, rasterizer),
});
