// Serves README.md and docs/ as pages of the site, under docs/.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join, posix } from 'node:path';
import { Marked, type Token } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import Prism from 'prismjs';
import loadLanguages from 'prismjs/components/index.js';
import type { Plugin } from 'vite';
import { siteHeader } from './navigation.js';

const STYLES = ['examples/site/site.css', 'examples/site/docs.css'];
const LANGUAGES = ['bash', 'c', 'glsl', 'json', 'typescript', 'wgsl'];
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.txt': 'text/plain; charset=utf-8',
  '.png': 'image/png',
  '.webp': 'image/webp',
};

/** Where a file of the repository is on the site. */
const addressOf = (path: string): string => (path === 'README.md' ? 'docs/index.html' : path.replace(/\.md$/, '.html'));

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function colorize(text: string, language: string = ''): string {
  const grammar = Object.hasOwn(Prism.languages, language) && Prism.languages[language];
  return grammar ? Prism.highlight(text, grammar, language) : escapeHtml(text);
}

/** `path` is the Markdown file's, from the root. */
function renderPage(root: string, path: string): string {
  const markdown = readFileSync(join(root, path), 'utf8');
  const walkTokens = (token: Token): void => {
    if ((token.type !== 'link' && token.type !== 'image') || /^(#|\w+:)/.test(token.href)) return;
    const [file, anchor = ''] = token.href.split(/(?=#)/, 2);
    token.href = posix.relative('docs', addressOf(posix.join(posix.dirname(path), file))) + anchor;
  };
  const marked = new Marked(gfmHeadingId(), {
    walkTokens,
    renderer: { code: ({ text, lang }) => `<pre tabindex="0"><code>${colorize(text, lang)}</code></pre>\n` },
  });
  const body = (marked.parse(markdown) as string)
    .replaceAll('<table>', '<div class="table-scroller" tabindex="0"><table>')
    .replaceAll('</table>', '</table></div>');
  const title = path === 'README.md' ? 'Docs' : (/^# (.*)/m.exec(markdown)?.[1].replaceAll('`', '') ?? path);
  const back = path === 'README.md' ? '' : '<p class="note"><a href="./#documentation">All the docs</a></p>';
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)} · tilegl</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="./docs.css">
</head>
<body>
${siteHeader(root, `/${addressOf(path)}`)}
<main>${back}${body}</main>
</body>
</html>
`;
}

/** What makes each file, by its address. */
function docFiles(root: string): Map<string, () => string | Buffer> {
  const sources = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .map((name) => `docs/${name.replaceAll('\\', '/')}`)
    .filter((path) => extname(addressOf(path)) in TYPES);
  const files = new Map<string, () => string | Buffer>();
  for (const path of ['README.md', ...sources]) {
    files.set(addressOf(path), () => (path.endsWith('.md') ? renderPage(root, path) : readFileSync(join(root, path))));
  }
  return files.set('docs/docs.css', () => STYLES.map((path) => readFileSync(join(root, path), 'utf8')).join('\n'));
}

export function docs(root: string): Plugin {
  return {
    name: 'docs',
    buildStart: () => loadLanguages(LANGUAGES),
    configureServer({ middlewares }) {
      middlewares.use('/docs', ({ url = '' }, response, next) => {
        const address = `docs${url.replace(/\?.*/, '').replace(/\/$/, '/index.html')}`;
        const make = docFiles(root).get(address);
        if (make) response.setHeader('content-type', TYPES[extname(address)]).end(make());
        else next();
      });
    },
    generateBundle() {
      for (const [fileName, make] of docFiles(root)) this.emitFile({ type: 'asset', fileName, source: make() });
    },
  };
}
