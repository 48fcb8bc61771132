/** Runs a module whose imports Sucrase has made into `require` calls. It also sees the names in `scope`. */
export async function runModule(code: string, load: (name: string) => unknown, scope: object = {}): Promise<void> {
  const modules = new Map<string, unknown>();
  for (const [, name] of code.matchAll(/require\('(.*?)'\)/g)) modules.set(name, await load(name));
  const all = { ...scope, exports: {}, require: (name: string) => modules.get(name) };
  await new Function(...Object.keys(all), `return (async () => {${code}\n})()`)(...Object.values(all));
}
