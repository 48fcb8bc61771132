import type { Machine, Routine } from '../codegen/machine.js';
import type { LinkedProgram } from '../glsl/link/program.js';
import type { InputValue } from '../layout/shader-inputs.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import type { Mesh } from './mesh.js';
import { ATTRIBUTE } from './mesh.js';
import { findPositions, projectVertex } from './positions.js';
import { ShadedVertices } from './shaded-vertices.js';
import { findProjectiveUnits } from './tex-coords.js';
import type { VertexOptions } from './vertex-options.js';
import { attributesReadBy, vertexLayoutOf } from './vertex-options.js';
import { findVertexValues } from './vertex-values.js';

/** The routines that are made for one set of options, and what else follows from those. */
export class VertexRoutines {
  readonly layout: VertexLayout;
  readonly attributes: number;
  readonly findPositions: Routine;
  readonly findValues: Routine;
  readonly shader: ShadedVertices | undefined;
  private project: Routine | undefined;
  private readonly projectionTests: Routine[] = [];

  /** `inputValues` are what the program's fragment shader reads. */
  constructor(
    private readonly machine: Machine,
    readonly options: VertexOptions,
    program?: LinkedProgram,
    inputValues: InputValue[] = [],
  ) {
    const { isAffine, clipPlaneCount } = options;
    const inputs = program?.vertex ? inputValues.flatMap((value) => value.inputs) : [];
    this.layout = vertexLayoutOf(
      options,
      inputs.filter(({ name }) => !name.startsWith('gl_')),
    );
    this.shader = program?.vertex && new ShadedVertices(machine, program, options, this.layout, inputValues);
    this.attributes = this.shader?.attributes ?? attributesReadBy(options);
    this.findPositions = this.shader?.findPositions ?? machine.routine(findPositions, { isAffine, clipPlaneCount });
    this.findValues = this.shader?.findValues ?? machine.routine(findVertexValues, options);
  }

  projectVertex(vertex: number): void {
    this.project ??= this.machine.routine(projectVertex, this.options.isAffine);
    this.project(8 * vertex, 0, 0, 0);
  }

  /** A bit for each unit with a q other than 1, among the staged mesh's places from `first` up to `end`. */
  projectiveUnits({ streams }: Mesh, isIndexed: boolean, first: number, end: number): number {
    const { units, normalizes, varyings, feedsShader } = this.options;
    if (varyings || feedsShader) return 0;
    if (this.shader) return this.shader.projectiveUnits;
    let mayProject = false;
    for (let i = 0; i < units.length; i++) {
      mayProject ||=
        units[i].hasMatrix || units[i].modes[3] !== 0 || streams[ATTRIBUTE.TEX_COORD + units[i].unit].size === 4;
    }
    if (!mayProject) return 0;
    this.projectionTests[+isIndexed] ??= this.machine.routine(findProjectiveUnits, { units, normalizes, isIndexed });
    return this.projectionTests[+isIndexed](first, end, 0, 0);
  }
}
