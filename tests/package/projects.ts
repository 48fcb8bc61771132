// Folders outside the checkout: a copy of the sources to build, and empty projects to install it into.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The checkout. */
export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Returns what the command printed, and throws it if the command fails. */
export function run(cwd: string, [command, ...args]: string[], extraEnv: Record<string, string> = {}): string {
  // `npm run` puts the checkout's own tools on the path, and a user's machine has none of them.
  const PATH = process.env.PATH?.replace(/[^:]*node_modules\/\.bin:/g, '');
  const env = { ...process.env, PATH, npm_config_prefer_offline: 'true', ...extraEnv };
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 280_000 });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout;
}

/** One of the checkout's tools. */
export const tool = (name: string): string => join(root, 'node_modules/.bin', name);

/** Copies all but what git ignores, so that nothing built is at hand and the checkout's `dist` is left alone. */
function copySources(folder: string): string {
  const ignored = ['.git', ...readFileSync(join(root, '.gitignore'), 'utf8').split(/\/?\n/)];
  for (const name of readdirSync(root)) {
    if (!ignored.includes(name)) cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  return folder;
}

/** Returns the path of the tarball that `npm pack` makes. */
export function pack(folder: string): string {
  symlinkSync(join(root, 'node_modules'), join(copySources(folder), 'node_modules'));
  run(folder, ['npm', 'pack']);
  return join(folder, readdirSync(folder).filter((name) => name.endsWith('.tgz'))[0]);
}

/** Returns the URL of a new repository of the sources. */
export function gitUrl(folder: string): string {
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  run(copySources(folder), [...git, 'init']);
  run(folder, [...git, 'add', '.']);
  run(folder, [...git, 'commit', '--message', 'The sources']);
  return `git+file://${folder}`;
}

/** Makes an empty project and installs these packages into it. */
export function projectWith(folder: string, ...packages: string[]): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  run(folder, ['npm', 'install', '--no-audit', '--no-fund', ...packages]);
  return folder;
}
