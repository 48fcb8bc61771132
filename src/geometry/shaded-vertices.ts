// The vertex stage with a shader in it (OpenGL 2.1, section 2.15.4). It has the same two halves as without one, and
// each runs only the part of the shader that it needs.
import { when } from '../codegen/control.js';
import type { Machine, Routine } from '../codegen/machine.js';
import type { Vec } from '../codegen/math.js';
import { Quad } from '../codegen/quad.js';
import { type Int, int, Pair } from '../codegen/values.js';
import { series } from '../core/series.js';
import { ShaderRun } from '../glsl/cpu/shader-run.js';
import { type Code, OUT_OF_TURNS, type Value } from '../glsl/flat/code.js';
import { instructionsIn, prune } from '../glsl/flat/prune.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import type { InputValue } from '../layout/shader-inputs.js';
import { placeOfInput, VERTEX, type VertexLayout } from '../setup/vertex-layout.js';
import { findPositions, forSlots, place } from './positions.js';
import { attributesReadIn, FIXED_POSITION, inputsOf } from './shader-attributes.js';
import { TwoSlots, transformed, uniforms } from './two-vertices.js';
import { UNIFORM, UNIT, UNITS } from './uniforms.js';
import { attributesOfFunction, type VertexOptions } from './vertex-options.js';
import { forSeenSlots, scaledFog, writeFragmentExtras } from './vertex-values.js';

/** The share of a mesh's vertices that is expected to be left after culling. */
const USUALLY_SEEN = 0.6;

const lengthOf = ({ body }: Code): number => instructionsIn(body).length;
const isConstant = (value: Value | undefined, wanted: number): boolean =>
  value?.operation === 'constant' && value.immediate === wanted;

/** Four vertices that have been through a shader. */
class Shaded {
  readonly twos: TwoSlots[];

  constructor(
    { program, options, layout }: ShadedVertices,
    private readonly shader: ShaderRun,
    slots: Int[],
  ) {
    this.twos = [0, 2].map((lane) => new TwoSlots(slots.slice(lane, lane + 2), layout.stride, options.normalizes));
    shader.run(inputsOf(program, shader.code, this.twos));
  }

  /** Scalars of an output. Those that the shader never writes are 0. */
  output(name: string, count: number, first: number = 0): Quad[] {
    const values = this.shader.code.outputs.get(name) ?? [];
    return series(first, count).map((i) => (values[i] ? this.shader.quadOf(values[i]) : Quad.ofSingle(0)));
  }

  store(at: number, quads: Quad[], finish: (values: Vec, two: TwoSlots) => Vec = (values) => values): void {
    for (const [half, two] of this.twos.entries())
      two.store(
        at,
        finish(
          quads.map((quad) => quad.half(half)),
          two,
        ),
      );
  }
}

export class ShadedVertices {
  readonly findPositions: Routine;
  readonly findValues: Routine;
  readonly attributes: number;
  /** A bit for each of the options' units whose q may not be 1. */
  readonly projectiveUnits: number;
  private readonly outputs: Code['outputs'];
  /** By where they go in a vertex. */
  private readonly colors = new Map<number, string>();
  private readonly isPositionFixed: boolean;

  constructor(
    machine: Machine,
    readonly program: LinkedProgram,
    readonly options: VertexOptions,
    readonly layout: VertexLayout,
    private readonly inputValues: InputValue[],
  ) {
    const code = program.vertex as Code;
    const { isAffine, clipPlaneCount, units } = options;
    this.outputs = code.outputs;
    this.listColors();
    const placing = ['gl_Position', ...(clipPlaneCount ? ['gl_ClipVertex'] : [])].filter((name) =>
      this.outputs.has(name),
    );
    const position = this.outputs.get('gl_Position');
    this.isPositionFixed =
      position?.every(({ name, immediate }, i) => name === FIXED_POSITION && immediate === i) ?? false;
    const staysFixed = this.isPositionFixed && placing.length === 1;
    const others = this.namesOfValues();
    const [first, second, whole] = [placing, others, [...placing, ...others]].map((names) => this.partFor(names));

    // Both halves may need much the same work, as in skinning. Then it is better done once, for every vertex.
    const isSplit = staysFixed || lengthOf(first) + USUALLY_SEEN * lengthOf(second) < lengthOf(whole);
    this.findPositions = staysFixed
      ? machine.routine(findPositions, { isAffine, clipPlaneCount })
      : machine.ownRoutine(
          (part, count, _, sidesSeen) => {
            const shader = new ShaderRun(part);
            forSlots(count, 4, (slots) => {
              const shaded = new Shaded(this, shader, slots);
              this.writePositions(shaded, sidesSeen);
              if (!isSplit) this.writeValues(shaded, int(1));
            });
          },
          isSplit ? first : whole,
        );
    this.findValues = !isSplit
      ? () => 0
      : machine.ownRoutine((part, count, makesPoints) => {
          const shader = new ShaderRun(part);
          forSeenSlots(count, 4, (slots) => this.writeValues(new Shaded(this, shader, slots), makesPoints));
        }, second);
    this.attributes = attributesReadIn(program, whole) | attributesOfFunction(options);
    this.projectiveUnits = units.reduce((bits, { unit }, i) => bits | (+this.projects(unit) << i), 0);
  }

  /** A shader that writes no back colour has the front one on both sides. */
  private listColors(): void {
    const { secondary, backShift } = this.layout;
    if (!this.options.hasColors) return;
    for (const [at, kind] of [
      [VERTEX.COLOR, 'Color'],
      [secondary, 'SecondaryColor'],
    ] as const) {
      if (!at) continue;
      if (backShift)
        this.colors.set(at + backShift, `gl_${this.outputs.has(`gl_Back${kind}`) ? 'Back' : 'Front'}${kind}`);
      this.colors.set(at, `gl_Front${kind}`);
    }
  }

  private namesOfValues(): string[] {
    const { units, fog, shadesPointSize } = this.options;
    const names = [...this.colors.values(), ...this.layout.ownVaryings.map(({ name }) => name)];
    if (units.length > 0) names.push('gl_TexCoord');
    if (fog) names.push('gl_FogFragCoord');
    if (shadesPointSize) names.push('gl_PointSize');
    return [...new Set(names)].filter((name) => this.outputs.has(name));
  }

  /** Only a part that has loops of its own reports that they ran out of turns. */
  private partFor(names: string[]): Code {
    const code = this.program.vertex as Code;
    const part = prune(code, names);
    const hasLoop = instructionsIn(part.body).some(({ kind }) => kind === 'loop');
    return hasLoop && this.outputs.has(OUT_OF_TURNS) ? prune(code, [...names, OUT_OF_TURNS]) : part;
  }

  /** Without a fragment shader, a q that is never written counts as 1. */
  private projects(unit: number): boolean {
    const q = this.outputs.get('gl_TexCoord')?.[4 * unit + 3];
    return !this.options.feedsShader && q !== undefined && !isConstant(q, 0) && !isConstant(q, 1);
  }

  /** Without gl_ClipVertex, user planes clip gl_Position, as in Mesa. */
  private writePositions(shaded: Shaded, sidesSeen: Int): void {
    const clipped = this.outputs.has('gl_ClipVertex') ? 'gl_ClipVertex' : 'gl_Position';
    for (const [half, two] of shaded.twos.entries()) {
      const vector = (name: string): Vec => shaded.output(name, 4).map((quad) => quad.half(half));
      place(
        this.options,
        two,
        this.isPositionFixed ? two.clip : vector('gl_Position'),
        () => vector(clipped),
        sidesSeen,
      );
    }
  }

  private writeValues(shaded: Shaded, makesPoints: Int): void {
    const { options, layout } = this;
    const { units, fog, feedsShader } = options;
    for (const [at, name] of this.colors)
      shaded.store(
        at,
        shaded.output(name, 4).map((channel) => channel.clamp(Quad.ofSingle(0), Quad.ofSingle(1))),
      );
    for (const [i, { unit, hasMatrix }] of units.entries()) {
      const coordinates = shaded.output('gl_TexCoord', 4, 4 * unit);
      if (!feedsShader && !this.projects(unit)) coordinates[3] = Quad.ofSingle(1);
      // The only matrix that still applies is a rectangle texture's.
      shaded.store(layout.texCoords + 4 * i, coordinates, (given) =>
        hasMatrix ? transformed(UNITS + i * UNIT.BYTES + UNIT.matrix, given) : given,
      );
    }
    if (fog)
      shaded.store(layout.fog, shaded.output('gl_FogFragCoord', 1), ([given]) => [
        feedsShader ? given : scaledFog(given.abs()),
      ]);
    for (const two of shaded.twos) writeFragmentExtras(options, layout, two);
    for (const { interpolation, inputs } of this.inputValues) {
      for (const input of inputs.filter((own) => layout.ownVaryings.includes(own))) {
        // Multiplying by w is what makes clipping interpolate a value on the screen.
        shaded.store(placeOfInput(layout, input), shaded.output(input.name, 1, input.offset), ([given], two) => [
          interpolation === 'noperspective' ? given.mul(two.load(VERTEX.CLIP + 3)) : given,
        ]);
      }
    }
    when(makesPoints, () => {
      const [least, greatest] = uniforms(UNIFORM.pointLimits, 2);
      const isShaded = options.shadesPointSize && this.outputs.has('gl_PointSize');
      shaded.store(
        layout.pointSize,
        isShaded ? shaded.output('gl_PointSize', 1) : [],
        ([size = Pair.loadSplat(UNIFORM.pointSize)]) => [size.clamp(least, greatest)],
      );
    });
  }
}
