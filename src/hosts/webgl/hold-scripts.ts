// Makes a page's parser wait for a promise. Only a script that is loading stops a parser while tasks go on, so the
// parser is given one empty script after another, until the promise has settled.

const REFUSED =
  "tilegl: the page's Content Security Policy refuses blob: scripts, so its own cannot be held until WebGPU is ready. " +
  "Allow blob: in script-src, or set Playwright's option bypassCSP";

const anyText = (text: string): string => text;
const quoted = (value: string): string => `"${value.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;

/** Takes a script's attributes away, and returns a function that gives its markup as it was. */
function strip(script: HTMLScriptElement): () => string {
  const { nonce } = script;
  // A nonce is hidden from its attribute.
  const attributes = Array.from(script.attributes)
    .map((attribute) => script.removeAttributeNode(attribute))
    .map(({ name, value }) => ` ${name}=${quoted((name === 'nonce' && nonce) || value)}`);
  script.nonce = nonce;
  // The parser may not have read all of the text yet.
  return () => `<script${attributes.join('')}>${script.text}</script>`;
}

/** A script that a program has made is async, with no attribute that says so. */
const isParsedScript = (node: Node): node is HTMLScriptElement =>
  node instanceof HTMLScriptElement && (!node.async || node.hasAttribute('async'));

/** Call it from a script element that blocks the parser, or before the document has any element. */
export function holdScripts(until: Promise<unknown>): void {
  if (document.readyState !== 'loading' || document.contentType !== 'text/html') return;
  const rules = { createHTML: anyText, createScriptURL: anyText };
  const trusted: typeof rules = Reflect.get(globalThis, 'trustedTypes')?.createPolicy('tilegl', rules) ?? rules;
  let empty = '';
  let nonce = document.currentScript?.nonce ?? '';
  let isSettled = false;
  let markupOfFirst = (): string => '';

  /** One that is in the cache would run at once, with no task in between. */
  function newUrl(): string {
    URL.revokeObjectURL(empty);
    empty = URL.createObjectURL(new Blob([], { type: 'text/javascript' }));
    return empty;
  }

  const write = (markup: string): void => document.write(trusted.createHTML(markup));
  const holdParser = (): void => write(`<script src="${newUrl()}" nonce=${quoted(nonce)}></script>`);

  /** For a page with no script. A test may give it one once it has loaded. */
  function holdLoadEvent(): void {
    if (isSettled) return;
    const script = Object.assign(document.createElement('script'), { src: trusted.createScriptURL(newUrl()) });
    document.documentElement.append(script);
  }

  function onEmptyScript(event: Event): void {
    const script = event.target;
    if (!(script instanceof HTMLScriptElement) || script.src !== empty) return;
    event.stopImmediatePropagation();
    script.remove();
    // A refusal comes at once, so to go on would hang the page.
    if (event.type === 'error' && !isSettled) {
      console.warn(REFUSED);
      isSettled = true;
    }
    if (script.async) holdLoadEvent();
    else if (isSettled) write(markupOfFirst());
    else holdParser();
  }

  // The parser lets observers run between reading a script and preparing it. The first becomes an empty one, and is
  // written back when the wait is over.
  const observer = new MutationObserver((records) => {
    const first = records.flatMap(({ addedNodes }) => [...addedNodes]).find(isParsedScript);
    if (!first) return;
    observer.disconnect();
    nonce = first.nonce ?? '';
    markupOfFirst = strip(first);
    first.src = trusted.createScriptURL(newUrl());
  });

  void until.then(() => {
    isSettled = true;
    observer.disconnect();
  });
  for (const type of ['load', 'error']) document.addEventListener(type, onEmptyScript, true);
  if (document.currentScript) holdParser();
  else {
    observer.observe(document, { childList: true, subtree: true });
    document.addEventListener('DOMContentLoaded', holdLoadEvent);
  }
}
