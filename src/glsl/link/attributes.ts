// Gives the active attributes their locations (OpenGL 2.1, section 2.15.3).
import { refuse } from '../front/log.js';
import { isBuiltIn } from '../front/shader.js';
import { MAX } from '../limits.js';
import type { NumericType } from '../types.js';
import type { LinkedProgram } from './program.js';
import type { JoinedStage } from './stage.js';

export function placeAttributes(
  vertex: JoinedStage | undefined,
  bindings: ReadonlyMap<string, number>,
  isWebGl: boolean,
): Pick<LinkedProgram, 'attributes' | 'builtInAttributes'> {
  const all = (vertex?.active ?? [])
    .filter(({ storage }) => storage === 'attribute')
    .map(({ name, type }) => ({ name, type: type as NumericType, location: bindings.get(name) ?? -1 }));
  const attributes = all.filter((attribute) => !isBuiltIn(attribute));
  // A bit for each location. gl_Vertex is attribute 0.
  let taken = +all.some(({ name }) => name === 'gl_Vertex');
  // Those that are bound go first, and then the widest, as they need free locations in a row.
  const turn = ({ location, type }: (typeof all)[0]): number => (location < 0 ? -type.columns : -Infinity);
  for (const attribute of [...attributes].sort((a, b) => turn(a) - turn(b) || 0)) {
    const { name, type } = attribute;
    const bitsAt = (location: number): number => ((1 << type.columns) - 1) << location;
    if (attribute.location < 0) {
      do attribute.location++;
      while (taken & bitsAt(attribute.location));
    }
    if (attribute.location + type.columns > MAX.VertexAttribs) {
      refuse(`there is no room for the attribute ${name} among the ${MAX.VertexAttribs} locations`);
    }
    if (isWebGl && taken & bitsAt(attribute.location)) refuse(`the attribute ${name} shares a location with another`);
    taken |= bitsAt(attribute.location);
  }
  return { attributes, builtInAttributes: all.filter(isBuiltIn) };
}
