// The playground: ties the address, the editor and the picture together.
import { EXAMPLES } from '../../gallery/catalog.js';
import { copyText, element, find, messageOf } from '../../site/dom.js';
import { isSoftware, requestAdapter, showWithoutWebGpu } from '../../site/webgpu.js';
import { showCProgram } from './c-program.js';
import { Editor } from './editor.js';
import { showExhibit } from './exhibit.js';
import { LivePicture } from './picture.js';
import { FILE_NAME, hashOf, hasRoom, isEdited, type Project, programOf, projectAt, projectOf } from './project.js';

/** The program runs again when the typing has paused for this long. */
const TYPING_PAUSE_MS = 700;

let project: Project;
let picture: LivePicture | undefined;
let typingTimer = 0;

const editor = new Editor({
  onEdit(): void {
    clearTimeout(typingTimer);
    typingTimer = window.setTimeout(runEdits, TYPING_PAUSE_MS);
  },
  onRun: runEdits,
});

function showProblem(error: unknown): void {
  Object.assign(find('#problem'), { textContent: messageOf(error), hidden: false });
}

function say(text: string): void {
  find('#said').textContent = text;
}

function run(): void {
  clearTimeout(typingTimer);
  say('');
  find<HTMLButtonElement>('#reset').disabled = !project.example || !isEdited(project);
  if (picture) showCProgram(Boolean(project.example?.isC)).catch(showProblem);
  picture?.player.run(project.example?.isC ? undefined : programOf(project));
}

/** The address keeps the edits, so that neither a reload nor Back loses them. */
async function keepInAddress(): Promise<void> {
  const edited = project;
  const hash = await hashOf(edited);
  if (edited === project) history.replaceState(null, '', hash);
}

function runEdits(): void {
  find('#problem').hidden = true;
  picture?.allowMotion();
  run();
  keepInAddress().catch(showProblem);
}

async function openAddress(): Promise<void> {
  find('#problem').hidden = true;
  project = await projectAt(location.hash).catch((error: unknown) => {
    showProblem(`${messageOf(error)} Here is the first example.`);
    return projectOf(EXAMPLES[0]);
  });
  showExhibit(project);
  editor.open(project);
  picture?.reset(Boolean(project.example?.isStill) && !isEdited(project));
  run();
}

/** As a new entry of the history, after the one that holds the edits. */
async function goTo(id: string | undefined): Promise<void> {
  await keepInAddress().catch(showProblem);
  location.hash = id ?? '';
}

async function share(): Promise<void> {
  await keepInAddress();
  say((await copyText(location.href)) ? 'The link is copied.' : 'The link is in the address bar.');
}

function addFile(event: SubmitEvent): void {
  event.preventDefault();
  const input = find<HTMLInputElement>('#file-name');
  const name = input.value.trim();
  if (!FILE_NAME.test(name))
    say('Name it with letters, digits and dashes, then .ts, .js, .vert, .frag, .glsl or .wgsl.');
  else if (!hasRoom(project)) say('The program has as many files as a link can hold.');
  else {
    project.files[`scenes/${name}`] ??= '';
    editor.showFile(`scenes/${name}`);
    input.value = '';
    say(/\.[jt]s$/.test(name) ? `Import it from './${name}'.` : `Use it with: import text from './${name}?raw';`);
  }
}

async function startPicture(): Promise<void> {
  const adapter = await requestAdapter().catch((error: Error) => showWithoutWebGpu(error));
  document.body.classList.toggle('no-webgpu', !adapter);
  if (!adapter) return;
  const { default: script } = await import('../sandbox/worker.ts?script');
  picture = new LivePicture(script, isSoftware(adapter), editor);
  picture.reset(Boolean(project.example?.isStill) && !isEdited(project));
  run();
}

const menu = find<HTMLSelectElement>('#examples');
menu.append(...EXAMPLES.map(({ id, title }) => element('option', { value: id }, title)));
menu.addEventListener('change', () => goTo(menu.value));
find('#reset').addEventListener('click', () => goTo(project.example?.id));
find('#run').addEventListener('click', runEdits);
find('#share').addEventListener('click', () => share().catch(showProblem));
find<HTMLFormElement>('#new-file').addEventListener('submit', addFile);
addEventListener('hashchange', openAddress);
openAddress().then(startPicture).catch(showProblem);
