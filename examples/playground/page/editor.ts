// The editor: a tab for each file, and each problem both at its line and in a list.
import { autocompletion, closeBrackets } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { element, find } from '../../site/dom.js';
import type { Problem } from '../sandbox/protocol.js';
import { languageOf } from './languages.js';
import { isShared, type Project } from './project.js';

const MOST_PROBLEMS = 20;

const nameOf = (path: string): string => path.replace(/^scenes\//, '');

/** From the problem's column, or the line's first mark, to the end of its line. */
function rangeOf(text: Text, { line = 1, column = 0 }: Problem): { from: number; to: number } {
  const { from, to, text: marks } = text.line(Math.max(1, Math.min(line, text.lines)));
  return { from: Math.min(from + Math.max(column - 1, marks.search(/\S|$/)), to), to };
}

export interface EditorEvents {
  onEdit(): void;
  onRun(): void;
}

export class Editor {
  private readonly view = new EditorView({ parent: find('#editor') });
  /** Each file keeps its own history and selection. */
  private states = new Map<string, EditorState>();
  private project!: Project;
  private path = '';
  private problems: Problem[] = [];

  constructor(private readonly events: EditorEvents) {}

  /** Edits go straight into `project.files`. */
  open(project: Project): void {
    Object.assign(this, { project, states: new Map(), path: '' });
    this.clearProblems();
    this.showFile(project.main);
  }

  showFile(path: string): void {
    if (this.path) this.states.set(this.path, this.view.state);
    this.path = path;
    this.view.setState(this.states.get(path) ?? this.newState(path));
    const paths = Object.keys(this.project.files).sort((a, b) => Number(isShared(a)) - Number(isShared(b)));
    const tabs = paths.map((other) => {
      const tab = element('button', { type: 'button', ariaPressed: String(other === path) }, nameOf(other));
      tab.classList.toggle('shared', isShared(other));
      tab.addEventListener('click', () => {
        this.showFile(other);
        find('#tabs [aria-pressed="true"]').focus();
      });
      return tab;
    });
    find('#tabs').replaceChildren(...tabs);
    this.markLines();
  }

  clearProblems(): void {
    this.problems = [];
    find('#problems').replaceChildren();
    this.markLines();
  }

  addProblem(problem: Problem): void {
    const { severity, message, path = '', line } = problem;
    const isKnown = this.problems.some((other) => other.message === message && other.line === line);
    if (isKnown || this.problems.length >= MOST_PROBLEMS) return;
    this.problems.push(problem);
    const item = element('li', { className: severity }, message.replace(/^tilegl: /, ''));
    if (Object.hasOwn(this.project.files, path)) {
      const place = element('button', { type: 'button' }, line ? `${nameOf(path)}:${line}` : nameOf(path));
      place.addEventListener('click', () => {
        this.showFile(path);
        this.view.dispatch({ selection: { anchor: rangeOf(this.view.state.doc, problem).from }, scrollIntoView: true });
        this.view.focus();
      });
      item.prepend(place, ' ');
    }
    find('#problems').append(item);
    this.markLines();
  }

  private markLines(): void {
    const { state } = this.view;
    const marks = this.problems
      .filter(({ path, line }) => path === this.path && line)
      .map(
        (problem): Diagnostic => ({
          ...rangeOf(state.doc, problem),
          severity: problem.severity,
          message: problem.message,
        }),
      );
    this.view.dispatch(setDiagnostics(state, marks));
  }

  private newState(path: string): EditorState {
    const run = (): boolean => {
      this.events.onRun();
      return true;
    };
    return EditorState.create({
      doc: this.project.files[path],
      extensions: [
        [lineNumbers(), lintGutter(), history(), indentOnInput(), bracketMatching(), closeBrackets(), autocompletion()],
        [languageOf(path), syntaxHighlighting(classHighlighter), EditorView.lineWrapping],
        keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        EditorState.readOnly.of(path.endsWith('.c')),
        EditorView.contentAttributes.of({ 'aria-label': `Source of ${nameOf(path)}`, tabindex: '0' }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (!docChanged) return;
          this.project.files[path] = state.doc.toString();
          this.events.onEdit();
        }),
      ],
    });
  }
}
