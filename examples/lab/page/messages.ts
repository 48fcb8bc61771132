// What the lab has to say. It all goes in as text, since it may quote a file's name or the address.
import { element, find } from '../../site/dom.js';

const MOST_LINES = 6;

export function showProblems(problems: string[]): void {
  const rest = problems.length - MOST_LINES;
  const lines = rest > 0 ? [...problems.slice(0, MOST_LINES), `There are ${rest} more.`] : problems;
  find('#problem').replaceChildren(...lines.map((line) => element('p', {}, line)));
  find('#problem-box').hidden = lines.length === 0;
}

export function showError(error: unknown): void {
  showProblems([error instanceof Error ? error.message : String(error)]);
}

export function showLesson(text: string): void {
  find('#lesson').textContent = text;
}
