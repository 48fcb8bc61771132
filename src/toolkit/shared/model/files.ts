// Finds a model's main file, and the side files that it names.
import { readFileBytes } from '../../image/file-bytes.js';
import { shorten } from './messages.js';
import { closestPaths, fileName, normalizePath, withSlashes } from './paths.js';
import { refuseWebPage, spellingsOf } from './text.js';

/** One file: its URL, or its contents. */
export type ModelFile = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

type FileSet = Iterable<File> | ReadonlyMap<string, ModelFile>;

/** A model's file, or a set that holds it with its side files. */
export type ModelSource = ModelFile | FileSet;

type Bytes = Uint8Array<ArrayBuffer>;

/** A model's files. The readers reject with the cause. */
export interface ModelFiles {
  /** For messages. */
  name: string;
  readMain(): Promise<Bytes>;
  /** A side file by a URI, as glTF gives them. */
  readUri(uri: string): Promise<Bytes>;
  /** A side file by its path on the author's computer, relative to the main file or not. */
  readPath(path: string): Promise<Bytes>;
}

/** A message lists no more of a folder than this. */
const MOST_LISTED = 8;

const isUrl = (source: unknown): source is string | URL => typeof source === 'string' || source instanceof URL;

const isSet = (source: ModelSource): source is FileSet =>
  typeof source === 'object' && source !== null && !ArrayBuffer.isView(source) && Symbol.iterator in source;

/** Whether a path starts at a root, a drive or a scheme, and so means nothing on another computer. */
export const isAbsolute = (path: string): boolean => /^([\\/]|[a-z]+:)/i.test(path);

/** Throws when a set does not hold exactly one file whose name has one of the `endings`. */
export function openFiles(source: ModelSource, baseUrl: string | URL | undefined, endings: string[]): ModelFiles {
  const files = isSet(source) ? openSet(source, endings) : openFile(source, baseUrl);
  return { ...files, readUri: (uri) => (/^data:/i.test(uri) ? readDataUri(uri) : files.readUri(uri)) };
}

function readDataUri(uri: string): Promise<Bytes> {
  return readFileBytes(uri).catch((error: Error): never => {
    throw new Error("its data URI is damaged, too large, or forbidden by the page's security policy", { cause: error });
  });
}

function openFile(file: ModelFile, baseUrl: string | URL | undefined): ModelFiles {
  const base = baseUrl ?? (isUrl(file) && !/^(data|blob):/i.test(String(file)) ? file : undefined);
  const readUri = async (uri: string): Promise<Bytes> => {
    if (base === undefined) throw new Error('it is a separate file; pass all the files together, or give baseUrl');
    const page = globalThis.document?.baseURI ?? globalThis.location?.href;
    return readFileBytes(new URL(withSlashes(uri), new URL(base, page)));
  };
  return {
    name: isUrl(file) ? shorten(String(file)) : ((file as File | null)?.name ?? 'the model'),
    readMain: () => readFileBytes(file),
    readUri,
    // A server's folders cannot be listed, so the likely places are tried in turn.
    async readPath(path: string): Promise<Bytes> {
      const places = isAbsolute(path) ? [fileName(path)] : [withSlashes(path), fileName(path)];
      let failure: unknown;
      for (const place of new Set(places.flatMap((one) => [one, one.toLowerCase()]))) {
        try {
          const bytes = await readUri(place.split('/').map(encodeURIComponent).join('/'));
          refuseWebPage(bytes);
          return bytes;
        } catch (error) {
          failure ??= error;
        }
      }
      throw failure;
    },
  };
}

function unescapeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // A bare % is part of the name.
    return uri;
  }
}

const list = (paths: string[]): string =>
  [...paths.slice(0, MOST_LISTED), ...(paths.length > MOST_LISTED ? ['…'] : [])].join(', ');

function findMain(paths: string[], endings: string[]): string {
  // macOS leaves a "._" file of metadata beside each file in an archive.
  const models = paths.filter(
    (path) => !fileName(path).startsWith('._') && endings.some((ending) => path.toLowerCase().endsWith(ending)),
  );
  if (models.length === 0)
    throw new Error(`there is no ${endings.join(' or ')} file among those given (${list(paths)})`);
  if (models.length > 1) throw new Error(`there are several models among the files (${list(models)}); give one`);
  return models[0];
}

function openSet(set: FileSet, endings: string[]): ModelFiles {
  const entries = [...set].map((item): [path: string, file: ModelFile] => {
    const [path, file] = Array.isArray(item) ? item : [item?.webkitRelativePath || item?.name, item];
    if (typeof path !== 'string') throw new Error('a set must hold File objects, or be a Map from paths to files');
    return [normalizePath(path), file];
  });
  const paths = entries.map(([path]) => path);
  const name = findMain(paths, endings);
  const read = (path: string): Promise<Bytes> => readFileBytes(entries[paths.indexOf(path)][1]);
  const readAny = async (spellings: string[]): Promise<Bytes> => {
    const wanted = spellings.map((spelling) => normalizePath(`${name}/../${spelling}`));
    const exact = wanted.find((path) => paths.includes(path));
    const found = exact ? [exact] : wanted.map((path) => closestPaths(paths, path)).find(({ length }) => length > 0);
    if (!found) throw new Error('it is not among the files given');
    if (found.length > 1) throw new Error(`it could be any of ${list(found)}`);
    return read(found[0]);
  };
  return {
    name,
    readMain: () => read(name),
    readUri: (uri) => readAny([unescapeUri(uri), uri]),
    readPath: (path) => readAny([...spellingsOf(path), unescapeUri(path)]),
  };
}
