// Shows a file with its syntax coloured. Tokens become text nodes, so no source is ever parsed as HTML.
import Prism from 'prismjs';
import 'prismjs/components/prism-typescript.js';
import 'prismjs/components/prism-wgsl.js';

Prism.manual = true;

const isWgsl = (text: string): boolean => /^`[^`]*\bfn \w+\(/.test(text);

function nodesOf(tokens: Prism.TokenStream): (Node | string)[] {
  if (typeof tokens === 'string') return [tokens];
  if (Array.isArray(tokens)) return tokens.flatMap(nodesOf);
  const span = document.createElement('span');
  span.className = `token-${tokens.type}`;
  span.append(...nodesOf(tokens.content));
  if (tokens.type === 'template-string' && isWgsl(span.textContent)) {
    span.className = '';
    span.replaceChildren(...nodesOf(Prism.tokenize(span.textContent, Prism.languages.wgsl)));
  }
  return [span];
}

/** A scrolling view of a file. `colorize` is apart, so that the page can put off that work. */
export function createSourceView(path: string, text: string): { element: HTMLElement; colorize: () => void } {
  const template = document.getElementById('source-template') as HTMLTemplateElement;
  const element = template.content.firstElementChild?.cloneNode(true) as HTMLElement;
  const code = element.querySelector('code') as HTMLElement;
  (element.querySelector('.path') as HTMLElement).textContent = path;
  (element.querySelector('pre') as HTMLElement).ariaLabel = `Source of ${path}`;
  code.textContent = text;
  const colorize = (): void => {
    if (code.childElementCount === 0)
      code.replaceChildren(...nodesOf(Prism.tokenize(text, Prism.languages.typescript)));
  };
  return { element, colorize };
}
