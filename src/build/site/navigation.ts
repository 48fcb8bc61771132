// What ties the site's pages together: the header that they share, and addresses that lack their last slash.
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Connect, Plugin } from 'vite';

/** A place is in the header if its folder has a page. The docs are made from Markdown, and are always there. */
const PLACES = {
  Home: '',
  Lab: 'examples/lab/',
  Gallery: 'examples/gallery/',
  Playground: 'examples/playground/',
  Debugger: 'examples/debugger/',
  Benchmark: 'examples/benchmark/',
  Docs: 'docs/',
};

const EMPTY_HEADER = '<header class="site-header"></header>';

const placesIn = (root: string): [string, string][] =>
  Object.entries(PLACES).filter(([, folder]) => folder === PLACES.Docs || existsSync(join(root, folder, 'index.html')));

/** `page` is a path from the root, such as `/docs/limits.html`. Links are relative, so the site can be anywhere. */
export function siteHeader(root: string, page: string): string {
  const here = posix.dirname(page);
  const linkTo = (folder: string): string => `${posix.relative(here, `/${folder}`) || '.'}/`;
  const links = placesIn(root).map(([name, folder]) => {
    const href = linkTo(folder);
    return `<a href="${href}"${href === './' ? ' aria-current="page"' : ''}>${name}</a>`;
  });
  const wordmark = `<a class="wordmark" href="${linkTo('')}">tilegl</a>`;
  return `<header class="site-header">${wordmark}<nav aria-label="Site">${links.join('')}</nav></header>`;
}

export function navigation(root: string): Plugin {
  const addSlash: Connect.NextHandleFunction = ({ url = '' }, response, next) => {
    const [path, query = ''] = url.split(/(?=\?)/, 2);
    if (!placesIn(root).some(([, folder]) => folder !== '' && `${path}/`.endsWith(`/${folder}`))) return next();
    response.writeHead(302, { location: `${posix.basename(path)}/${query}` }).end();
  };
  return {
    name: 'navigation',
    transformIndexHtml: (html, { path }) => html.replace(EMPTY_HEADER, siteHeader(root, path)),
    configureServer: ({ middlewares }) => void middlewares.use(addSlash),
    configurePreviewServer: ({ middlewares }) => void middlewares.use(addSlash),
  };
}
