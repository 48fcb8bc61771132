// What the page says of the example in the editor: its lesson, its still picture, and the labels over that.
import { pictureOf } from '../../gallery/catalog.js';
import { element, find } from '../../site/dom.js';
import { isEdited, type Project } from './project.js';

const FROM_LINK =
  'This code came in the link, and is not the site’s own. It runs in a sandbox, with no network and no access to this site.';

function captionsOf(labels: string[][]): HTMLElement[] {
  return labels.flatMap((row, y) =>
    row.map((text, x) => {
      const caption = element('span', {}, text);
      caption.style.gridArea = `${y + 1} / ${x + 1}`;
      return caption;
    }),
  );
}

export function showExhibit(project: Project): void {
  const { example } = project;
  const shown = isEdited(project) ? undefined : example;
  document.title = `${shown?.title ?? 'Playground'} · tilegl`;
  find<HTMLSelectElement>('#examples').value = example?.id ?? '';
  find('#lesson').textContent = shown?.lesson ?? FROM_LINK;
  Object.assign(find('#still'), shown ? { src: pictureOf(shown), alt: `The picture for “${shown.title}”` } : {}, {
    hidden: !shown,
  });
  find('#captions').replaceChildren(...captionsOf(example?.labels ?? []));
  find('#captions').classList.toggle('table', Boolean(example?.isTable));
  find<HTMLInputElement>('#labels').checked = Boolean(shown);
  find('#labels-choice').hidden = !example?.labels;
  document.body.classList.toggle('c-program', Boolean(example?.isC));
}
