// The gallery's C program. The page cannot compile it, so it runs the build that came with the site.
import { element, find } from '../../site/dom.js';

const NOT_BUILT =
  'This is a still picture, since the site was built without Emscripten. The command in the source runs it.';
const BUILT = 'This is the page that the command in the source writes. To change the program, build it yourself.';

/** The program's window fills the stage. */
const FITTED = '<style>main{padding:0;overflow:hidden}canvas{width:100vw!important;height:auto!important}</style>';

let isWanted = false;

export async function showCProgram(wanted: boolean): Promise<void> {
  isWanted = wanted;
  document.querySelector('#stage iframe')?.remove();
  if (!wanted) return;
  const { default: html } = await import('../../gallery/scenes/teapot.c?page');
  if (!isWanted || document.querySelector('#stage iframe')) return;
  find('#c-panel').replaceChildren(element('p', { className: 'note' }, html ? BUILT : NOT_BUILT));
  if (html) find('#stage').append(element('iframe', { title: 'The C program', srcdoc: html + FITTED }));
}
