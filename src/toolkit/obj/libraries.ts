// Finds the MTL files that an OBJ file names, and its materials in them.
import { isAbsolute } from '../shared/model/files.js';
import type { Loading } from '../shared/model/load-model.js';
import { causeOf } from '../shared/model/messages.js';
import { fileName, withSlashes } from '../shared/model/paths.js';
import { spellingsOf } from '../shared/model/text.js';
import { type Definition, readDefinitions } from './mtl-file.js';
import { nameOf, quote } from './statements.js';

/** Gives a material's definition, if it has one. */
export type Catalogue = (name: string) => Definition | undefined;

/** Spaces part the names, but exporters also leave them inside one, so only a space after ".mtl" counts. */
const pathsIn = (rest: string): string[] =>
  nameOf(rest)
    .split(/(?<=\.mtl"?)\s+/i)
    .map(nameOf)
    .filter(Boolean);

async function readLibrary({ files, warn }: Loading, path: string): Promise<Definition[]> {
  const folder = isAbsolute(path) ? '' : withSlashes(path).slice(0, -fileName(path).length);
  return readDefinitions(await files.readPath(path), folder, (message) => warn(`${quote(path)}: ${message}`));
}

/** Undefined, after a warning, for a library that cannot be read. */
async function tryLibrary(loading: Loading, path: string): Promise<Definition[] | undefined> {
  try {
    return await readLibrary(loading, path);
  } catch (error) {
    // People rename both files, and the name inside stays as it was.
    const namesake = /^(.+)\.obj$/i.exec(fileName(loading.files.name))?.[1].concat('.mtl');
    const isWorthTrying = namesake !== undefined && namesake !== path;
    const definitions = isWorthTrying ? await readLibrary(loading, namesake).catch(() => undefined) : undefined;
    const outcome = definitions ? `"${namesake}" is used in its place` : 'the model is drawn without it';
    loading.warn(`the material library ${quote(path)}: ${causeOf(error)}; ${outcome}`);
    return definitions;
  }
}

const folded = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ');

/** `statements` holds what follows each `mtllib`. Of two definitions with one name, the first counts. */
export async function readCatalogue(loading: Loading, statements: Iterable<string>): Promise<Catalogue> {
  const paths = new Set([...statements].flatMap(pathsIn));
  const libraries: (Definition[] | undefined)[] = [];
  // In turn, so that the warnings have an order.
  for (const path of paths) libraries.push(await tryLibrary(loading, path));
  const definitions = libraries.flatMap((library) => library ?? []).reverse();
  const exact = new Map(definitions.map((one) => [one.name, one]));
  const loose = new Map(definitions.flatMap((one) => spellingsOf(one.name).map((name) => [folded(name), one])));
  return (name) => {
    const found =
      exact.get(name) ??
      spellingsOf(name)
        .map((one) => loose.get(folded(one)))
        .find(Boolean);
    // Blender writes the last two for a face with no material.
    const isExpected = libraries.includes(undefined) || ['', '(null)', 'None'].includes(name);
    if (!found && !isExpected) loading.warn(`the material ${quote(name)} is not defined`);
    return found;
  };
}
