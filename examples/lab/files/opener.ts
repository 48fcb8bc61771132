// Decides what each drop is: a model, more of a model's files, or an image. The scene changes only if it loads.
import { element, find } from '../../site/dom.js';
import { showLesson, showProblems } from '../page/messages.js';
import type { Store } from '../page/store.js';
import type { Scene } from '../scene/scene.js';
import { type Look, lookForTarget } from '../settings/settings.js';
import { type FileSet, merge, nameOf } from './file-set.js';
import { type Attempt, attemptModel, isModel, isObj, isSideFile } from './models.js';
import { type Picture, readPicture } from './pictures.js';

/** A folder with no picture among this many of its files is taken to have none. */
const MOST_TRIED = 30;

/** What people expect a viewer to open. Given with a picture, it would be passed over without a word. */
const isForeign = (path: string): boolean => /\.(fbx|stl|ply|dae|3ds|blend|usd[acz]?|zip|rar|7z)$/i.test(path);

function offerModels(paths: string[]): void {
  const menu = find('#models');
  menu.replaceChildren(...paths.map((path) => element('option', { value: path }, path)));
  menu.hidden = paths.length < 2;
}

export class Opener {
  /** All that was given since a model last had every file, so that a new model never takes an old one's. */
  private loose: FileSet = new Map();
  /** The files of the models in the menu. */
  private kit: FileSet = new Map();
  /** The latest model, while it lacks files or cannot be loaded. */
  private waiting: Attempt | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly store: Store,
  ) {}

  async open(given: FileSet): Promise<void> {
    if (given.size === 0) throw new Error('That folder has no files.');
    const paths = [...given.keys()];
    const models = paths.filter(isModel);
    this.loose = merge(this.loose, given);
    if (models.length > 0) {
      this.kit = this.loose;
      offerModels(models);
      const { path, model } = await this.choose(models[0]);
      if (model && isObj(path)) await this.textureBareModel(given);
      return;
    }
    if (await this.mendModel(given)) return;
    const notices = paths
      .filter(isForeign)
      .map(
        (path) => `${path} is of a kind that the lab does not open. It takes glTF and OBJ models, out of any archive.`,
      );
    showProblems([...notices, ...(this.waiting?.lacksFiles ? this.waiting.complaints : [])]);
    const sideFile = paths.find(isSideFile);
    if (sideFile) showLesson(`${sideFile} is kept for its model. Drop the .gltf or .obj file that goes with it.`);
    else if (notices.length < paths.length) await this.openImage(given);
  }

  /** Opens one of the menu's models. */
  async choose(path: string): Promise<Attempt> {
    const attempt = await attemptModel(this.scene.watched, path, this.kit);
    this.show(attempt);
    return attempt;
  }

  /** Returns whether the files were of use to the waiting model. */
  private async mendModel(given: FileSet): Promise<boolean> {
    if (!this.waiting) return false;
    this.kit = merge(this.kit, given);
    const attempt = await attemptModel(this.scene.watched, this.waiting.path, this.kit);
    const isBetter = attempt.complaints.join() !== this.waiting.complaints.join();
    if (isBetter) this.show(attempt);
    else attempt.model?.dispose();
    return isBetter;
  }

  /** A lesson's OBJ file often comes with a picture and no MTL file. */
  private async textureBareModel(given: FileSet): Promise<void> {
    const others = [...given].filter(([other]) => !isModel(other));
    if (others.length !== 1 || [...this.kit.keys()].some(isSideFile)) return;
    // The other file may as well be a licence.
    await this.openImage(new Map(others)).catch(() => undefined);
  }

  private show(attempt: Attempt): void {
    const { path, model, complaints, lacksFiles } = attempt;
    this.waiting = lacksFiles || !model ? attempt : undefined;
    showProblems(complaints);
    if (lacksFiles) {
      showLesson(`${nameOf(path)} needs more of its files. Drop them, or their folder, on the page.`);
    } else if (model) {
      this.loose = new Map();
      showLesson(
        `Showing ${nameOf(path)}. It keeps its own colours, alpha modes, wrap modes and texture formats. ` +
          'Drop an image to replace its textures, or generate coordinates to texture its bare parts.',
      );
    }
    if (!model) return;
    this.scene.setModel(model, !isObj(path));
    const { image } = this.store.settings.view;
    this.store.changeLook({ ownWraps: true, ...this.flatTarget() });
    this.store.changeView({ shape: 'your model', image: image === 'your image' ? 'test card' : image });
  }

  /** Shows the first of the files that is a picture. Only decoding tells, since not every kind has a known type. */
  private async openImage(given: FileSet): Promise<void> {
    const rank = ({ type }: File): number => (type.startsWith('image/') ? 0 : type === '' ? 1 : 2);
    const files = [...given.values()].filter(({ name }) => !isForeign(name)).sort((a, b) => rank(a) - rank(b));
    let failure: unknown;
    for (const file of files.slice(0, MOST_TRIED)) {
      try {
        return this.showImage(file.name, await readPicture(this.scene.gl, file));
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  private showImage(name: string, { original, ...image }: Picture): void {
    const shrunk = original ? `, shrunk from ${original.width}×${original.height}` : '';
    this.scene.setImage(image);
    showLesson(`Showing ${name}, ${image.width}×${image.height}${shrunk}.`);
    this.store.changeLook(this.flatTarget());
    this.store.changeView({ image: 'your image' });
  }

  /** The lab's cube map or 3D texture would hide what was opened. */
  private flatTarget(): Partial<Look> {
    return this.store.settings[this.store.shownSide].target === 'TEXTURE_2D' ? {} : lookForTarget('TEXTURE_2D');
  }
}
