// Where each variable of a stage keeps its scalars.
import type { LinkedStage, Variable } from '../tree.js';
import type { Value } from './code.js';
import { isShared } from './effects.js';
import { type Cell, newCell } from './flow.js';
import { type Place, type Source, scalarsOf, wholeOf } from './places.js';
import { current } from './recorder.js';

const FRAGMENT_OUTPUTS = ['gl_FragColor', 'gl_FragData', 'gl_FragDepth'];

export class Variables {
  private readonly sources = new Map<Variable, Source>();

  constructor(private readonly linked: LinkedStage) {}

  /** Gives a local or a parameter new cells, which hold 0. No function calls itself, so its old ones are done with. */
  declare(variable: Variable): Cell[] {
    const cells = scalarsOf(variable.type).map(newCell);
    current().spend(cells.length);
    this.sources.set(variable, { cells, read: (offset) => cells[offset].value });
    return cells;
  }

  placeOf(named: Variable): Place {
    const variable = isShared(named) ? this.linked.sharedOf(named) : named;
    if (!this.sources.has(variable)) this.open(variable);
    return wholeOf(this.sources.get(variable) as Source, variable.type);
  }

  /** None, for a local that is out of scope. */
  liveCellsOf(variable: Variable): Cell[] {
    const source = isShared(variable) ? this.placeOf(variable).source : this.sources.get(variable);
    return source?.cells?.filter(({ isLive }) => isLive) ?? [];
  }

  /** What the varyings among some variables hold now. */
  outputsAmong(variables: Iterable<Variable>): Map<string, Value[]> {
    const varyings = [...variables].filter(({ storage }) => storage === 'varying');
    return new Map(varyings.map((variable) => [variable.name, this.liveCellsOf(variable).map(({ value }) => value)]));
  }

  private open(variable: Variable): void {
    const { name, storage, type } = variable;
    const scalars = scalarsOf(type);
    const isFromVertices =
      storage === 'varying' && this.linked.stage === 'fragment' && !FRAGMENT_OUTPUTS.includes(name);
    if (storage === 'uniform') {
      const word = this.linked.wordOf(variable);
      this.sources.set(variable, { word, read: (at) => current().share(scalars[at], 'uniform', [], word + at) });
    } else if (storage === 'attribute' || isFromVertices) {
      this.sources.set(variable, { read: (at) => current().share(scalars[at], 'input', [], at, name) });
    } else {
      this.declare(variable);
    }
  }
}
