import { createContext } from 'tilegl';
import { element, find } from '../site/dom.js';
import STILL from '../site/stills/lab.webp';
import { isSoftware, NoWebGpuError, requestAdapter, showWithoutWebGpu } from '../site/webgpu.js';
import { createControls } from './page/controls.js';
import { acceptFiles } from './page/files.js';
import { followWindow } from './page/frame-size.js';
import { connectListing } from './page/listing.js';
import { showError, showLesson, showProblems } from './page/messages.js';
import { Renderer } from './page/renderer.js';
import { connectStage } from './page/stage.js';
import { Store } from './page/store.js';
import { forgetLevels } from './scene/read-levels.js';
import { Scene } from './scene/scene.js';
import { PRESETS, settingsOf } from './settings/presets.js';
import { readQuery, writeQuery } from './settings/query.js';
import { FRAME } from './settings/settings.js';

/** Browsers limit how often the address may change, and a drag would pass that. */
const ADDRESS_DELAY_MS = 200;

function addPresets(store: Store): void {
  for (const preset of PRESETS) {
    const button = element('button', { type: 'button' }, preset.name);
    button.addEventListener('click', () => {
      showProblems([]);
      showLesson(preset.lesson);
      store.edited = 'both';
      store.replace(settingsOf(preset));
    });
    find('#presets').append(button);
  }
}

function keepInAddress(store: Store): void {
  let timer = 0;
  store.watch(() => {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      const query = writeQuery(store.settings);
      history.replaceState(null, '', query ? `?${query}` : location.pathname);
    }, ADDRESS_DELAY_MS);
  });
}

async function start(): Promise<void> {
  const adapter = await requestAdapter();
  const { settings, problems } = readQuery(location.search);
  showProblems(problems);
  // A warning is part of the lesson: it says why a texture went white.
  const onWarning = (warning: string): void => showProblems([warning]);
  const onDeviceRestored = (): void => {
    scene.revision++;
    forgetLevels();
    showProblems([]);
    renderer.request();
  };
  const canvas = find<HTMLCanvasElement>('#screen');
  const scene = new Scene(await createContext({ canvas, ...FRAME, onWarning, onDeviceRestored }));
  const store = new Store(settings);
  const renderer = new Renderer(scene, store, connectStage(store));
  // First, so that no other watcher sees a choice of file that is not there.
  acceptFiles(scene, store);
  followWindow(store, isSoftware(adapter));
  addPresets(store);
  createControls(find('#pane'), store);
  connectListing(scene, store);
  keepInAddress(store);
  store.watch(() => renderer.request());
}

find('#dismiss').addEventListener('click', () => showProblems([]));
start().catch((error: unknown) => {
  const alt = 'the lab, with a pixel’s footprint drawn on its texture';
  if (error instanceof NoWebGpuError) showWithoutWebGpu(error, { src: STILL, alt });
  else showError(error);
  for (const part of ['#workbench', '#opening', '#presets', '#lesson', '#dismiss']) find(part).hidden = true;
});
