// The files of a drop or a picker, with the contents of its folders.

/** Files by their paths, which have forward slashes. */
export type FileSet = Map<string, File>;

/** More than this is a whole disk dropped by mistake. */
const MOST_FILES = 20_000;

/** What systems and archivers leave beside people's files. */
const isClutter = (path: string): boolean => /(^|\/)(\.|__MACOSX(\/|$)|Thumbs\.db$|desktop\.ini$)/i.test(path);

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

function checkCount(count: number): void {
  if (count > MOST_FILES) throw new Error(`That is over ${MOST_FILES} files. Give only the folder of the model.`);
}

/** Shallow paths first, and then by name, so that the order of a drop does not matter. */
function setOf(entries: [path: string, file: File][]): FileSet {
  const depth = (path: string): number => path.split('/').length;
  return new Map(entries.sort(([a], [b]) => depth(a) - depth(b) || a.localeCompare(b, 'en', { numeric: true })));
}

export async function pickedFiles(files: FileList): Promise<FileSet> {
  checkCount(files.length);
  const entries = [...files].map((file): [string, File] => [file.webkitRelativePath || file.name, file]);
  // What the visitor chose by name is wanted, whatever the name.
  return setOf(entries.filter(([path]) => !isClutter(path.replace(/^[^/]*/, ''))));
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // Chromium gives a hundred at a time.
  for (;;) {
    const more = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (more.length === 0) return children.filter(({ name }) => !isClutter(name));
    checkCount(children.push(...more));
  }
}

/** Call it during the event, since the browser then empties `transfer`. */
export async function droppedFiles(transfer: DataTransfer): Promise<FileSet> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return pickedFiles(transfer.files);
  // The loop goes on to the entries that it adds.
  for (const entry of entries) {
    if (entry.isDirectory) checkCount(entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry))));
  }
  const read = async (entry: FileSystemEntry): Promise<[string, File][]> => {
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    // A broken link must not stop the rest. If the model needs it, the loader says so.
    return file.then(
      (found): [string, File][] => [[entry.fullPath.slice(1), found]],
      () => [],
    );
  };
  return setOf((await Promise.all(entries.filter(({ isFile }) => isFile).map(read))).flat());
}

/** Both sets, less the earlier files that a later one of the same name replaces. */
export function merge(earlier: FileSet, later: FileSet): FileSet {
  const names = new Set([...later.keys()].map((path) => nameOf(path).toLowerCase()));
  return new Map([...[...earlier].filter(([path]) => !names.has(nameOf(path).toLowerCase())), ...later]);
}
