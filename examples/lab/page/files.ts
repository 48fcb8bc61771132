// The visitor's own image or model, dropped or picked. The scene changes only once a file has loaded whole.
import { decodeImage } from 'tilegl';
import { find } from '../../site/dom.js';
import type { Scene } from '../scene/scene.js';
import { showError, showLesson, showProblems } from './messages.js';
import type { Store } from './store.js';

/** Each side holds a copy with mipmaps, and the diagrams another. */
const LONGEST_SIDE = 4096;

async function openImage(file: File, scene: Scene, store: Store): Promise<void> {
  const image = await decodeImage(file);
  const size = `${image.width}×${image.height}`;
  if (Math.max(image.width, image.height) > LONGEST_SIDE) {
    throw new Error(`${file.name} is ${size}; the lab takes up to ${LONGEST_SIDE} texels on a side.`);
  }
  scene.setImage(image);
  showProblems([]);
  showLesson(`Showing ${file.name}, ${size}.`);
  store.changeView({ image: 'your image' });
}

async function openModel(name: string, files: File[], scene: Scene, store: Store): Promise<void> {
  const { loadGltf } = await import('tilegl/gltf');
  const warnings: string[] = [];
  const model = await loadGltf(scene.watched, files, { onWarning: (warning) => warnings.push(warning) });
  if (!(model.bounds.radius > 0 && Number.isFinite(model.bounds.radius))) {
    model.dispose();
    throw new Error(`${name} has nothing to draw.`);
  }
  scene.setModel(model);
  showProblems(warnings);
  showLesson(
    `Showing ${name}. It keeps its own colours, alpha modes and texture formats. ` +
      'Drop an image to replace its textures, or generate coordinates to texture its bare parts.',
  );
  const { image } = store.settings.view;
  store.changeView({ shape: 'your model', image: image === 'your image' ? 'test card' : image });
}

export function acceptFiles(scene: Scene, store: Store): void {
  // In turn, so that the last file given is the one that stays.
  let queue = Promise.resolve();
  const open = (files: File[]): void => {
    if (files.length === 0) return;
    const model = files.find(({ name }) => /\.(gltf|glb)$/i.test(name));
    queue = queue
      .then(() => (model ? openModel(model.name, files, scene, store) : openImage(files[0], scene, store)))
      .catch(showError);
  };
  const picker = find<HTMLInputElement>('#files');
  find('#open').addEventListener('click', () => picker.click());
  picker.addEventListener('change', () => {
    open([...(picker.files ?? [])]);
    picker.value = '';
  });
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  addEventListener('dragover', (event) => {
    if (highlight(Boolean(event.dataTransfer?.types.includes('Files')))) event.preventDefault();
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });

  // A link can name a file that it cannot carry, and so can the menus.
  let usable = { image: 'test card', shape: 'yard' } as Pick<Store['settings']['view'], 'image' | 'shape'>;
  store.watch(() => {
    const { image, shape } = store.settings.view;
    const lacksImage = image === 'your image' && !scene.hasImage;
    const lacksModel = shape === 'your model' && !scene.hasModel;
    usable = { image: lacksImage ? usable.image : image, shape: lacksModel ? usable.shape : shape };
    if (!lacksImage && !lacksModel) return;
    showLesson(`No ${lacksModel ? 'model' : 'image'} of yours is open. Drop one on the page, or choose “Open a file”.`);
    store.changeView(usable);
  });
}
