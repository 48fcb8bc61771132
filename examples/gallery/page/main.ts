// Builds the gallery's page, and starts it.
import { element, find } from '../../site/dom.js';
import { offerPause } from '../../site/pause.js';
import { EXAMPLES, SOURCES } from './catalog.js';
import { Exhibit } from './exhibit.js';
import { Player } from './player.js';
import { createSourceView } from './source-view.js';

const NO_WEBGPU =
  'The pictures need WebGPU, and this browser offers none. Use a current Chrome, Edge, Firefox or Safari with ' +
  'hardware acceleration on, at an https:// or localhost address. You can still read the examples.';

/** A lost device is replaced, unless the page keeps losing them. */
const MAX_DEVICES = 4;

/** A number from the address, if it is there and in range. */
function parameter(name: string, least: number, most: number): number | undefined {
  const value = Number.parseFloat(new URLSearchParams(location.search).get(name) ?? '');
  return value >= least && value <= most ? value : undefined;
}

function whenNear(target: Element, action: () => void): void {
  const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && action(), {
    rootMargin: '50%',
  });
  observer.observe(target);
}

function buildPage(exhibits: Exhibit[]): void {
  for (const { section, example, colorizeSource } of exhibits) {
    find('#contents').append(element('li', {}, element('a', { href: `#${example.id}` }, example.title)));
    find('#examples').append(section);
    whenNear(section, colorizeSource);
  }
  for (const [path, text] of Object.entries(SOURCES).filter(([path]) => path.startsWith('shared/'))) {
    const source = createSourceView(path, text);
    find('#shared-sources').append(source.element);
    whenNear(source.element, source.colorize);
  }
  // The browser looked for the address's example before it was there.
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

function showProblem(exhibits: Exhibit[], message: string, inPictures: string): void {
  Object.assign(find('#problem'), { textContent: message, hidden: false });
  find('#pause').hidden = true;
  for (const exhibit of exhibits) exhibit.fail(inPictures);
}

const findAdapter = async (featureLevel: string): Promise<GPUAdapter | null | undefined> =>
  navigator.gpu?.requestAdapter({ featureLevel }).catch(() => null);

async function play(exhibits: Exhibit[]): Promise<void> {
  const time = parameter('time', 0, 1e6);
  const width = parameter('width', 64, 2048);
  const player = new Player(exhibits, { time, width: width && Math.round(width) });
  let loss: string | undefined;
  for (let devices = 0; devices < MAX_DEVICES; devices++) {
    const adapter = (await findAdapter('core')) ?? (await findAdapter('compatibility'));
    const device = await adapter?.requestDevice({ label: 'gallery' }).catch(() => null);
    if (!adapter || !device) break;
    if (devices === 0 && time === undefined) offerPause((isPaused) => player.setPaused(isPaused));
    loss = await player.run(device, adapter.info.isFallbackAdapter || adapter.info.architecture === 'swiftshader');
    for (const exhibit of exhibits) exhibit.reset();
  }
  if (loss === undefined) showProblem(exhibits, NO_WEBGPU, 'This picture needs WebGPU.');
  else showProblem(exhibits, `The graphics device was lost. ${loss}`, 'Reload the page to draw this again.');
}

const exhibits = EXAMPLES.map((example) => new Exhibit(example));
buildPage(exhibits);
void play(exhibits);
