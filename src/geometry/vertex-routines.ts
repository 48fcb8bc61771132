import type { Machine, Routine } from '../codegen/machine.js';
import type { VertexLayout } from '../setup/vertex-layout.js';
import type { Mesh } from './mesh.js';
import { ATTRIBUTE } from './mesh.js';
import { findPositions, projectVertex } from './positions.js';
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
  private project: Routine | undefined;
  private readonly projectionTests: Routine[] = [];

  constructor(
    private readonly machine: Machine,
    readonly options: VertexOptions,
  ) {
    const { isAffine, clipPlaneCount } = options;
    this.layout = vertexLayoutOf(options);
    this.attributes = attributesReadBy(options);
    this.findPositions = machine.routine(findPositions, { isAffine, clipPlaneCount });
    this.findValues = machine.routine(findVertexValues, options);
  }

  projectVertex(vertex: number): void {
    this.project ??= this.machine.routine(projectVertex, this.options.isAffine);
    this.project(8 * vertex, 0, 0, 0);
  }

  /** A bit for each unit with a q other than 1, among the staged mesh's places from `first` up to `end`. */
  projectiveUnits({ streams }: Mesh, isIndexed: boolean, first: number, end: number): number {
    const { units, normalizes, varyings } = this.options;
    let mayProject = false;
    for (let i = 0; i < units.length && !varyings; i++) {
      mayProject ||=
        units[i].hasMatrix || units[i].modes[3] !== 0 || streams[ATTRIBUTE.TEX_COORD + units[i].unit].size === 4;
    }
    if (!mayProject) return 0;
    this.projectionTests[+isIndexed] ??= this.machine.routine(findProjectiveUnits, { units, normalizes, isIndexed });
    return this.projectionTests[+isIndexed](first, end, 0, 0);
  }
}
