// Writes the package's types, and keeps only the files that an entry reaches.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const TYPES = resolve('dist/types');
const RELATIVE_IMPORT = /(?:from |import ?\(?)['"](\.[^'"]*)\.js['"]/g;

execFileSync(process.execPath, ['node_modules/typescript/lib/tsc.js', '--emitDeclarationOnly', '-p', 'src'], {
  stdio: 'inherit',
});

/**
 * The compiler copies each table of calls into the type of CALL_GROUPS and drops its comments on the way. Pointing at
 * the tables themselves lets editors show them.
 * @param {string} module @param {string} list
 * @returns {void}
 */
function referToCallTables(module, list) {
  const source = readFileSync(`src/${module}.ts`, 'utf8');
  const groups = new Set(source.match(new RegExp(`const ${list} = .*?^\\]`, 'ms'))?.[0].match(/\w+/g));
  const tables = [...source.matchAll(/import \{([^}]*)\} from '(\.\.\/calls\/[^']*)'/g)].flatMap(([, names, path]) =>
    (names.match(/\w+/g) ?? []).filter((name) => groups.has(name)).map((name) => `typeof import('${path}').${name}`),
  );
  if (tables.length === 0) throw new Error(`${list} was not found in src/${module}.ts`);
  const file = join(TYPES, `${module}.d.ts`);
  const declaration = `declare const ${list}: [[\n  ${tables.join(',\n  ')},\n]];`;
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace(new RegExp(`declare const ${list}: .*?\\]\\];$`, 'ms'), declaration),
  );
}

referToCallTables('gl/table/calls', 'CALL_GROUPS');
referToCallTables('gl/table/frame-buffer-calls', 'FRAME_BUFFER_GROUPS');

/** @type {{ exports: Record<string, { types: string }> }} */
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const reached = new Set(Object.values(exports).map(({ types }) => resolve(types)));
for (const file of reached) {
  for (const [, path] of readFileSync(file, 'utf8').matchAll(RELATIVE_IMPORT)) {
    reached.add(resolve(dirname(file), `${path}.d.ts`));
  }
}

for (const name of readdirSync(TYPES, { recursive: true, encoding: 'utf8' })) {
  if (name.endsWith('.d.ts') && !reached.has(join(TYPES, name))) rmSync(join(TYPES, name));
}
