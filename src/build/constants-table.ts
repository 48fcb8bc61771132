// A bundler writes each GL constant twice, as a variable and as a getter of the namespace. This writes it once.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'vite';

const NAMESPACE_IMPORT = /import \* as (\w+) from ['"](\.[^'"]*constants)\.js['"]/;
const TABLE_ID = '\0constants-table';

function readConstants(file: string): Map<string, number> {
  const declarations = Array.from(readFileSync(file, 'utf8').matchAll(/^export const (\w+) = (.*);/gm));
  const unread = declarations.find(([, , value]) => Number.isNaN(Number(value)));
  if (unread) throw new Error(`${file}: ${unread[1]} must be a plain number, for the build to inline it`);
  return new Map(declarations.map(([, name, value]) => [name, Number(value)]));
}

/** Most values are one more than the last, so the steps compress to little. Keys are sorted, as a namespace's are. */
function tableModule(constants: Map<string, number>): string {
  const values = [...constants.values()];
  const steps = values.map((value, i) => value - (values[i - 1] ?? 0));
  return `export default /* @__PURE__ */ (() => {
    const steps = ${JSON.stringify(steps)};
    let value = 0;
    const entries = '${[...constants.keys()].join(' ')}'.split(' ').map((name, i) => [name, (value += steps[i])]);
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  })();`;
}

/** Turns `C.NAME` into its number, and `C` as a whole into one table. */
export function constantsTable(file: string): Plugin {
  return {
    name: 'constants-table',
    resolveId: (id) => (id === 'constants-table' ? TABLE_ID : undefined),
    load: (id) => (id === TABLE_ID ? tableModule(readConstants(file)) : undefined),
    transform(code, id) {
      const [statement, namespace, path] = NAMESPACE_IMPORT.exec(code) ?? [];
      if (!statement || resolve(dirname(id), `${path}.ts`) !== file) return undefined;
      const constants = readConstants(file);
      return code
        .replace(statement, `import ${namespace} from 'constants-table'`)
        .replace(new RegExp(`\\b${namespace}\\.(\\w+)`, 'g'), (member, name) => `${constants.get(name) ?? member}`);
    },
  };
}
