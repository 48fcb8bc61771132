// Finds a model's main file, and the side files that it names.
import { readFileBytes } from '../image/file-bytes.js';

/** One file: its URL, or its contents. */
export type GltfFile = string | URL | Blob | ArrayBufferLike | ArrayBufferView;

/** A .gltf or .glb file, or a set that holds one with its side files: dropped files, or a map from paths to files. */
export type GltfSource = GltfFile | Iterable<File> | ReadonlyMap<string, GltfFile>;

type Bytes = Uint8Array<ArrayBuffer>;

/** A model's files. Both readers reject with the cause. */
export interface ModelFiles {
  /** For messages. */
  name: string;
  readMain(): Promise<Bytes>;
  /** `uri` is as the model gives it. */
  readSide(uri: string): Promise<Bytes>;
}

/** A data URL can be megabytes long. */
export const shorten = (uri: string): string => (uri.startsWith('data:') ? `${uri.slice(0, 30)}…` : uri);

const isUrl = (source: unknown): source is string | URL => typeof source === 'string' || source instanceof URL;

const isSet = (source: GltfSource): source is Iterable<File> | ReadonlyMap<string, GltfFile> =>
  typeof source === 'object' && source !== null && !ArrayBuffer.isView(source) && Symbol.iterator in source;

/** Throws when a set does not hold exactly one model. */
export function openFiles(source: GltfSource, baseUrl: string | URL | undefined): ModelFiles {
  const files = isSet(source) ? openSet(source) : openFile(source, baseUrl);
  return { ...files, readSide: (uri) => (/^data:/i.test(uri) ? readDataUri(uri) : files.readSide(uri)) };
}

function readDataUri(uri: string): Promise<Bytes> {
  return readFileBytes(uri).catch((error: Error): never => {
    throw new Error("its data URI is damaged, too large, or forbidden by the page's security policy", { cause: error });
  });
}

/** Exporters on Windows write backslashes, though a URI may not have them. */
const withSlashes = (path: string): string => path.replaceAll('\\', '/');

function openFile(file: GltfFile, baseUrl: string | URL | undefined): ModelFiles {
  const base = baseUrl ?? (isUrl(file) && !/^(data|blob):/i.test(String(file)) ? file : undefined);
  return {
    name: isUrl(file) ? shorten(String(file)) : ((file as File | null)?.name ?? 'the model'),
    readMain: () => readFileBytes(file),
    async readSide(uri: string): Promise<Bytes> {
      if (base === undefined) throw new Error('it is a separate file; pass all the files together, or give baseUrl');
      const page = globalThis.document?.baseURI ?? globalThis.location?.href;
      return readFileBytes(new URL(withSlashes(uri), new URL(base, page)));
    },
  };
}

function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of withSlashes(path).normalize().split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

const fileName = (path: string): string => path.slice(path.lastIndexOf('/') + 1).toLowerCase();

function unescapeUri(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // A bare % is part of the name.
    return uri;
  }
}

function openSet(set: Iterable<File> | ReadonlyMap<string, GltfFile>): ModelFiles {
  const entries = [...set].map((item): [path: string, file: GltfFile] => {
    const [path, file] = Array.isArray(item) ? item : [item?.webkitRelativePath || item?.name, item];
    if (typeof path !== 'string') throw new Error('a set must hold File objects, or be a Map from paths to files');
    return [normalizePath(path), file];
  });
  const list = (some: typeof entries): string => some.map(([path]) => path).join(', ');
  // macOS leaves a "._" file of metadata beside each file in an archive.
  const models = entries.filter(([path]) => /^(?!\._).*\.(gltf|glb)$/.test(fileName(path)));
  if (models.length === 0) throw new Error(`there is no .gltf or .glb file among those given (${list(entries)})`);
  if (models.length > 1) throw new Error(`there are several models among the files (${list(models)}); give one`);
  const [[name, main]] = models;
  return {
    name,
    readMain: () => readFileBytes(main),
    async readSide(uri: string): Promise<Bytes> {
      const wanted = [unescapeUri(uri), uri].map((path) => normalizePath(`${name}/../${path}`));
      const exact = entries.find(([path]) => wanted.includes(path));
      // Dropped files have lost their folders, and their author's file system may have ignored case.
      const found = exact ? [exact] : entries.filter(([path]) => wanted.map(fileName).includes(fileName(path)));
      if (found.length === 0) throw new Error('it is not among the files given');
      if (found.length > 1) throw new Error(`it could be any of ${list(found)}`);
      return readFileBytes(found[0][1]);
    },
  };
}
