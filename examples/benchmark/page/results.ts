import { element, find } from '../../site/dom.js';
import type { Comparison, Report } from '../harness/report.js';
import { describeBytes, describeRun, warningsOf } from '../harness/summary.js';
import { formatFigure, type Table, tabulateChange, tabulateReport } from '../harness/tables.js';
import { drawSplit, drawSweep, drawTimes } from './charts.js';

function createTable({ headings, rows }: Table): HTMLTableElement {
  const createHeading = (text: string): HTMLElement => element('th', { scope: 'col' }, text);
  const createCell = (text: string, column: number): HTMLElement =>
    column === 0 ? element('th', { scope: 'row' }, text) : element('td', {}, text);
  const createRow = (cells: string[]): HTMLElement => element('tr', {}, ...cells.map(createCell));
  const head = element('thead', {}, element('tr', {}, ...headings.map(createHeading)));
  return element('table', {}, head, element('tbody', {}, ...rows.map(createRow)));
}

/** Each table has a section of the page, whose id is the table's key. */
export function showReport(report: Report, saved: Report | undefined): void {
  find('#results').hidden = false;
  find('#described').textContent = describeRun(report);
  find('#same-bytes').textContent = describeBytes(report) ?? '';
  find('#mismatch').hidden = report.hashes.every(({ hash, known }) => hash === known);
  find('#warnings').replaceChildren(...warningsOf(report).map((warning) => element('li', {}, warning)));
  find('#saved-run').textContent = saved ? `Saved: ${describeRun(saved)}.` : '';
  find('#headline').hidden = report.geometricMean === null;
  find('#geometric-mean').textContent = `${report.geometricMean?.toFixed(2) ?? ''}×`;
  find('#empty-frame').textContent = formatFigure(report.emptyFrameMs);

  const change = saved && saved !== report ? tabulateChange(report, saved) : { title: '', headings: [], rows: [] };
  for (const [id, table] of Object.entries({ ...tabulateReport(report), change })) {
    find(`#${id}`).hidden = table.rows.length === 0;
    // It takes the focus so that the keyboard can scroll it.
    const scroller = Object.assign(find(`#${id} .table-scroller`), { tabIndex: 0, ariaLabel: table.title });
    scroller.replaceChildren(createTable(table));
  }

  const { scenes, sweeps } = report;
  drawTimes(find('#times canvas'), scenes);
  drawSplit(
    find('#split canvas'),
    scenes.filter(({ split }) => split),
  );
  drawSweep(
    find('#resolution canvas'),
    sweeps.resolution,
    'Pixels',
    (row: Comparison): number => row.width * row.height,
  );
  drawSweep(find('#triangles canvas'), sweeps.triangles, 'Triangles', (row: Comparison): number => row.triangles);
  drawSweep(find('#draws canvas'), sweeps.draws, 'Draws', (row: Comparison): number => row.draws);
}
