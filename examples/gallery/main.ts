// The gallery: a picture of each example, which opens it in the playground.
import { element, find } from '../site/dom.js';
import { requestAdapter, showWithoutWebGpu } from '../site/webgpu.js';
import { EXAMPLES, type Example, pictureOf } from './catalog.js';

function cardOf(example: Example): HTMLElement {
  const { id, title, lesson, shader, isC } = example;
  const picture = element('img', { loading: 'lazy', src: pictureOf(example), alt: '', width: 480, height: 360 });
  const language = isC ? 'C' : shader;
  const heading = element('h2', {}, title, ...(language ? [' ', element('span', {}, language)] : []));
  // The playground reads `time` and `width`.
  const href = `../playground/${location.search}#${id}`;
  return element('li', { id }, element('a', { href }, picture, heading, element('p', {}, lesson.split(/(?<=\.) /)[0])));
}

find('#examples').append(...EXAMPLES.map(cardOf));
// The browser looked for the address's example before it was there.
const named = document.getElementById(location.hash.slice(1));
named?.classList.add('named');
named?.scrollIntoView({ block: 'center' });
requestAdapter().catch(({ message }: Error) =>
  showWithoutWebGpu(
    new Error(`${message.replace('This page', 'Running an example')} Their pictures and code open without it.`),
  ),
);
