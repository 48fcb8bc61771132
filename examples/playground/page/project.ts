// What is in the editor, and the address that holds it: `#wrap-modes` for an example as it is, or else `#code=…`.
import * as v from 'valibot';
import { EXAMPLES, type Example } from '../../gallery/catalog.js';
import { pack, unpack } from '../../site/packed.js';
import type { Program } from '../sandbox/protocol.js';

export interface Project {
  /** The one that it began as, unless a link names one that is not here. */
  example: Example | undefined;
  main: string;
  /** The shared files too. */
  files: Record<string, string>;
}

const GALLERY = '../../gallery/';
const CODE = 'code=';
const LINK_VERSION = 1;
const MOST_FILES = 40;

const fromGallery = (found: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(found).map(([path, text]) => [path.slice(GALLERY.length), text]));

/** Less their notes to the formatter. */
const SOURCES = Object.fromEntries(
  Object.entries(
    fromGallery(
      import.meta.glob<string>(['../../gallery/{scenes,shared}/*.{ts,vert,frag,wgsl,c}'], {
        query: '?raw',
        import: 'default',
        eager: true,
      }),
    ),
  ).map(([path, text]) => [path, text.replace(/^ *\/\/ biome-ignore.*\n/gm, '')]),
);
const ASSETS = fromGallery(
  import.meta.glob<string>('../../gallery/scenes/*.bmp', { query: '?inline', import: 'default', eager: true }),
);

export const isShared = (path: string): boolean => path.startsWith('shared/');
export const FILE_NAME = /^[\w-]{1,40}\.(ts|js|vert|frag|glsl|wgsl)$/;

const SHARED = Object.fromEntries(Object.entries(SOURCES).filter(([path]) => isShared(path)));
const PATH = v.pipe(
  v.string(),
  v.check((path) => /^(scenes|shared)\//.test(path) && FILE_NAME.test(path.slice('scenes/'.length))),
);
const LINK = v.pipe(
  v.object({ main: PATH, files: v.pipe(v.record(PATH, v.string()), v.maxEntries(MOST_FILES)) }),
  v.check(({ main, files }) => main in files),
);

const mainOf = ({ id, isC }: Example): string => `scenes/${id}.${isC ? 'c' : 'ts'}`;

export function projectOf(example: Example): Project {
  const main = mainOf(example);
  const shaders = [...SOURCES[main].matchAll(/'\.\/(.+)\?raw'/g)].map(([, name]) => `scenes/${name}`);
  const own = Object.fromEntries([main, ...shaders].map((path) => [path, SOURCES[path]]));
  return { example, main, files: example.isC ? own : { ...own, ...SHARED } };
}

export const isEdited = ({ example, files }: Project): boolean =>
  !example || Object.entries(files).some(([path, text]) => text !== SOURCES[path]);

export const hasRoom = ({ files }: Project): boolean => Object.keys(files).length < MOST_FILES;

export const programOf = ({ main, files }: Project): Program => ({ main, files: { ...files }, assets: ASSETS });

/** A link holds all of the program's own files, so it outlives a change to the example. */
export async function hashOf(project: Project): Promise<string> {
  if (!isEdited(project)) return `#${project.example?.id}`;
  const files = Object.entries(project.files).filter(([path, text]) => SHARED[path] !== text);
  return `#${CODE}${await pack({ version: LINK_VERSION, main: project.main, files: Object.fromEntries(files) })}`;
}

/** Rejects with a reason. */
export async function projectAt(hash: string): Promise<Project> {
  const name = hash.slice(1) || EXAMPLES[0].id;
  if (!name.startsWith(CODE)) {
    const example = EXAMPLES.find(({ id }) => id === name);
    if (!example) throw new Error(`There is no example “${name.slice(0, 40)}”.`);
    return projectOf(example);
  }
  const held = await unpack(name.slice(CODE.length));
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(LINK_VERSION)) }), held)) {
    throw new Error('The link is from a newer version of the playground.');
  }
  if (!v.is(LINK, held)) throw new Error('The link does not hold a program.');
  const example = EXAMPLES.find((other) => mainOf(other) === held.main);
  return { example, main: held.main, files: { ...held.files, ...SHARED, ...held.files } };
}
