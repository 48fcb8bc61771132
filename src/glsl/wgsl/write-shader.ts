// Writes a fragment stage as WGSL that goes with wgsl/shader/. None of the shader's own names is in it.
import * as C from '../../core/constants.js';
import { series } from '../../core/series.js';
import { DISCARDED, type Instruction, OUT_OF_TURNS, type TextureRead, type Value } from '../flat/code.js';
import { withNeighbours } from './neighbours.js';
import { BOUNDS, computationOf, textOf } from './operations.js';
import { type ShaderLayout, tracedScalars } from './shader-layout.js';

/** What a kernel knows of the texture of each sampler: how many operands of a read matter. */
export const SAMPLING = { INCOMPLETE: 0, ONE_FILTER: 3, BY_LEVEL: 10 };

/** So many words are read once for a primitive's pixels in a block, and any more where they are needed. */
const MAX_HELD_WORDS = 192;
const WGSL_TYPES = { float: 'f32', int: 'i32', bool: 'bool' };

const vectorOf = (values: Value[]): string => `vec${values.length || 4}f(${values.map(textOf).join(', ')})`;

class ShaderWriter {
  /** The private variables, by the expressions that load them. */
  private readonly held = new Map<string, { name: string; type: string }>();
  private heldWords = 0;
  private readonly placeOfWord: Map<number, number>;

  constructor(
    private readonly layout: ShaderLayout,
    private readonly samplings: number[],
    private readonly isTraced: boolean,
  ) {
    this.placeOfWord = new Map(layout.words.map((word, place) => [word, place]));
  }

  write(): string {
    const { body, outputs } = withNeighbours(this.layout.code, ({ read }) => this.samplings[this.samplerOf(read)]);
    const main = this.blockOf(body) + this.endingOf(outputs);
    const pixels = ['pixel', 'pixel ^ vec2i(1, 0)', 'pixel ^ vec2i(0, 1)'];
    const weights = pixels.map((pixel, i) => (main.includes(`at${i}`) ? `let at${i} = weights_at(${pixel});\n` : ''));
    const held = [...this.held];
    return [
      ...held.map(([, { name, type }]) => `var<private> ${name}: ${type};\n`),
      `fn load_shader_inputs() {\n${held.map(([load, { name }]) => `${name} = ${load};\n`).join('')}}\n`,
      `fn run_shader(pixel: vec2i) -> vec4f {\n${BOUNDS}\n${weights.join('')}${main}}\n`,
    ].join('');
  }

  private blockOf(block: Instruction[]): string {
    return block.map((instruction) => `${this.statementOf(instruction)}\n`).join('');
  }

  private statementOf(instruction: Instruction): string {
    switch (instruction.kind) {
      case 'value': {
        const expression = this.expressionOf(instruction);
        if (!expression) return computationOf(instruction, this.layout.code.isExact);
        const line = `${instruction.operation === 'variable' ? 'var' : 'let'} ${textOf(instruction)} = ${expression};`;
        // The inspector lists this pixel's reads, and not those for its neighbours.
        const isHidden = this.isTraced && instruction.operation === 'sample' && instruction.neighbour;
        return isHidden ? `pause_trace(); ${line} resume_trace();` : line;
      }
      case 'assign':
        return `${textOf(instruction.variable)} = ${textOf(instruction.value)};`;
      case 'if':
        return `if ${textOf(instruction.condition)} {\n${this.blockOf(instruction.ifTrue)}} else {\n${this.blockOf(instruction.ifFalse)}}`;
      default:
        return `loop {\n${this.blockOf(instruction.body)}if !${textOf(instruction.condition)} { break; }\n}`;
    }
  }

  /** Undefined for a plain computation. */
  private expressionOf(value: Value): string | undefined {
    const [first, second] = value.operands.map(textOf);
    switch (value.operation) {
      case 'variable':
      case 'copy':
        return first;
      case 'input':
        return this.inputOf(value.name, value.immediate, value.neighbour);
      case 'uniform':
        return this.uniformOf(value);
      case 'sample':
        return this.sampleOf(value);
      case 'channel':
        return `${first}[${value.immediate}]`;
      case 'dFdx':
      case 'dFdy':
        return `derivative(${first}, ${second}, pixel.${value.operation[3]})`;
      default:
        return undefined;
    }
  }

  private inputOf(name: string | undefined, offset: number, neighbour: number = 0): string {
    if (name === 'gl_FragCoord') return `fragment_coordinates(at${neighbour})[${offset}]`;
    if (name === 'gl_FrontFacing') return 'depth_section.w > 0';
    const value = this.interpolated(name, offset, neighbour);
    return name === 'gl_Color' ? `unless_from_image(${value}, ${offset})` : value;
  }

  private interpolated(name: string | undefined, offset: number, neighbour: number): string {
    const { values } = this.layout;
    const places = values.map(({ inputs }) =>
      inputs.findIndex((input) => input.name === name && input.offset === offset),
    );
    const index = places.findIndex((place) => place >= 0);
    const [a, b, c] = series(0, 3).map((vertex) => `value_at_vertex(${index}, ${vertex})[${places[index]}]`);
    const { interpolation } = values[index];
    if (interpolation === 'flat') return this.hold(a, 'f32', 1);
    const weights = interpolation === 'smooth' ? 'in_space' : 'on_screen';
    return `interpolate(${this.hold(`changes_from_first(${a}, ${b}, ${c})`, 'vec3f', 3)}, at${neighbour}.${weights})`;
  }

  private uniformOf({ type, immediate, operands: [further] }: Value): string {
    const word = `state_word(function_input.at + ${this.placeOfWord.get(immediate)}${further ? ` + ${textOf(further)}` : ''})`;
    const load = type === 'float' ? `bitcast<f32>(${word})` : type === 'int' ? word : `${word} != 0`;
    return further ? load : this.hold(load, WGSL_TYPES[type], 1);
  }

  private sampleOf({ read, operands }: Value): string {
    const { type, isLevel } = read as TextureRead;
    const sampler = this.samplerOf(read);
    // Section 3.11.2.
    if (this.samplings[sampler] === SAMPLING.INCOMPLETE) return 'vec4f(0, 0, 0, 1)';
    const stage = this.samplings.slice(0, sampler).filter((sampling) => sampling !== SAMPLING.INCOMPLETE).length;
    const unit = `function_input.units[${stage}]`;
    const [position, perX, perY] = [0, 4, 7].map((at) => vectorOf(operands.slice(at, at + 3)));
    const given = `ShaderRead(${position}, ${textOf(operands[3])}, ${perX}, ${perY}, ${isLevel})`;
    return `read_texture(${unit}, ${type.target === C.TEXTURE_RECTANGLE ? `in_fractions(${given}, ${unit})` : given})`;
  }

  private endingOf(outputs: Map<string, Value[]>): string {
    const texts = (name: string): string[] => outputs.get(name)?.map(textOf) ?? [];
    const data = outputs.get('gl_FragData');
    const colorAt = (i: number): string =>
      vectorOf((data ?? outputs.get('gl_FragColor') ?? []).slice(4 * i, 4 * i + 4));
    const choose = (rest: string, i: number): string => `select(${rest}, ${colorAt(i)}, dispatch.draw_buffer == ${i})`;
    const traced = (this.isTraced ? tracedScalars(this.layout) : []).map(({ name, offset, isOutput }) =>
      isOutput ? texts(name)[offset] : this.inputOf(name, offset),
    );
    return [
      ...traced.map((value, i) => `trace_scalar(${i}, f32(${value}));`),
      ...texts(DISCARDED).map((value) => `is_discarded = ${value};`),
      ...texts(OUT_OF_TURNS).map((value) => `report_out_of_turns(${value});`),
      ...texts('gl_FragDepth').map((value) => `set_depth(${value});`),
      data ? `first_alpha = color_of_output(${colorAt(0)}).a;` : '',
      `return ${series(0, (data?.length ?? 0) / 4)
        .slice(1)
        .reduce(choose, colorAt(0))};\n`,
    ].join('\n');
  }

  private samplerOf(read: TextureRead | undefined): number {
    return this.layout.samplers.findIndex(({ word }) => word === read?.word);
  }

  private hold(load: string, type: string, words: number): string {
    if (!this.held.has(load) && this.heldWords + words <= MAX_HELD_WORDS) {
      this.held.set(load, { name: `held${this.held.size}`, type });
      this.heldWords += words;
    }
    return this.held.get(load)?.name ?? load;
  }
}

/** `samplings` has a SAMPLING for each of the layout's samplers. */
export const writeShader = (layout: ShaderLayout, samplings: number[], isTraced: boolean): string =>
  new ShaderWriter(layout, samplings, isTraced).write();
