// wgpu-matrix makes all its functions inside factories, where a bundler cannot drop the unused ones.
import { readFileSync } from 'node:fs';
import { type Plugin, parseAst } from 'vite';

const MODULE = /[\\/]wgpu-matrix\.module\.js$/;

/** The 4×4 factory's own functions, by name. Only that factory has a `perspective`. */
function mat4Functions(code: string): Map<string, string> {
  for (const factory of parseAst(code).body) {
    if (factory.type !== 'FunctionDeclaration') continue;
    const functions = new Map<string, string>();
    for (const node of factory.body?.body ?? []) {
      if (node.type === 'FunctionDeclaration' && node.id) functions.set(node.id.name, code.slice(node.start, node.end));
    }
    if (functions.has('perspective')) return functions;
  }
  throw new Error("wgpu-matrix's mat4 factory was not found; its layout has changed");
}

/** Rewrites wgpu-matrix's 4×4 functions, unchanged, as plain exports, and ships its licence beside the bundle. */
export const matrixSubset: Plugin = {
  name: 'matrix-subset',
  onLog(_, log) {
    if (log.code === 'IMPORT_IS_UNDEFINED') throw new Error(log.message);
  },
  transform(code, id) {
    if (!MODULE.test(id))
      return code.includes('wgpu-matrix') ? code.replace('{ mat4d } from', '* as mat4d from') : undefined;
    const source = readFileSync(id.replace(/dist[\\/][^\\/]+[\\/][^\\/]+$/, 'LICENSE.md'), 'utf8');
    this.emitFile({ type: 'asset', fileName: 'wgpu-matrix.LICENSE.md', source });
    // Those that need the factory's other variables are left out, so a use of one fails the build.
    const standalone = [...mat4Functions(code).values()].filter((text) => !/vec3\.|EPSILON|[xyz]Axis/.test(text));
    return ['const Ctor = Float64Array;', ...standalone.map((text) => `export ${text}`)].join('\n');
  },
};
