// The controls by which the visitor gives the lab an image or a model.
import { find } from '../../site/dom.js';
import { droppedFiles, type FileSet, pickedFiles } from '../files/file-set.js';
import { Opener } from '../files/opener.js';
import type { Scene } from '../scene/scene.js';
import { showError, showLesson } from './messages.js';
import type { Store } from './store.js';

export function acceptFiles(scene: Scene, store: Store): void {
  const opener = new Opener(scene, store);
  // In turn, so that the last file given is the one that stays.
  let queue: Promise<unknown> = Promise.resolve();
  const enqueue = (task: () => Promise<unknown>): void => {
    queue = queue.then(task).catch(showError);
  };
  const open = (files: Promise<FileSet>): void => {
    // It may fail before its turn comes.
    files.catch(() => undefined);
    enqueue(async () => opener.open(await files));
  };
  for (const [button, input] of Object.entries({ '#open': '#files', '#open-folder': '#folder' })) {
    const picker = find<HTMLInputElement>(input);
    find(button).addEventListener('click', () => picker.click());
    picker.addEventListener('change', () => {
      if (picker.files?.length) open(pickedFiles(picker.files));
      picker.value = '';
    });
  }
  const menu = find<HTMLSelectElement>('#models');
  menu.addEventListener('change', () => enqueue(() => opener.choose(menu.value)));
  const highlight = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  addEventListener('dragover', (event) => {
    if (highlight(Boolean(event.dataTransfer?.types.includes('Files')))) event.preventDefault();
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', (event) => {
    highlight(false);
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(droppedFiles(event.dataTransfer));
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
