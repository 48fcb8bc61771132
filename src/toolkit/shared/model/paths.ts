// Matches the paths that a model's author wrote with the files that a user has.

/** Exporters on Windows write backslashes. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** The last part of a path. */
export const fileName = (path: string): string => withSlashes(path).replace(/^.*\//s, '');

/** With forward slashes, composed accents, and no "." or ".." parts. */
export function normalizePath(path: string): string {
  const parts: string[] = [];
  for (const part of withSlashes(path).normalize().split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

function sharedStart(a: string[], b: string[]): number {
  const difference = a.findIndex((part, i) => part !== b[i]);
  return difference < 0 ? a.length : difference;
}

/**
 * Those of `paths` that are most like `wanted`. Files lose their folders when dropped, and the author's file system may
 * have ignored case, so the name is enough. Of several, the nearest win, and then those in folders of the same names.
 */
export function closestPaths(paths: string[], wanted: string): string[] {
  if (paths.includes(wanted)) return [wanted];
  const partsOf = (path: string): string[] => path.toLowerCase().split('/');
  const best = (some: string[], score: (path: string) => number): string[] => {
    const most = some.reduce((sofar, path) => Math.max(sofar, score(path)), 0);
    return some.filter((path) => score(path) === most);
  };
  const sameEnd = (path: string): number => sharedStart(partsOf(path).reverse(), partsOf(wanted).reverse());
  const sameStart = (path: string): number => sharedStart(partsOf(path), partsOf(wanted));
  const namesakes = paths.filter((path) => sameEnd(path) > 0);
  return best(best(namesakes, sameStart), sameEnd);
}
