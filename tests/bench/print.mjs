/** @typedef {import('../../examples/benchmark/harness/tables.js').Table} Table */

/** @param {Table} table @returns {string} */
function formatTable({ title, headings, rows }) {
  const lines = [headings, ...rows];
  const widths = headings.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return [title, ...lines.map((cells) => `  ${cells.map(pad).join('  ')}`)].join('\n');
}

/**
 * @param {import('../../examples/benchmark/harness/report.js').Report} report
 * @param {Table[]} tables
 * @param {typeof import('../../examples/benchmark/harness/summary.js')} summary
 * @returns {void}
 */
export function printReport(report, tables, { describeRun, describeBytes, warningsOf }) {
  const { emptyFrameMs, geometricMean } = report;
  console.log(`\n${describeRun(report)}; empty frame ${emptyFrameMs.toFixed(2)} ms`);
  for (const table of tables) {
    if (table.rows.length > 0) console.log(`\n${formatTable(table)}`);
  }
  if (geometricMean !== null) console.log(`\nGeometric mean of the first five ratios: ${geometricMean.toFixed(2)}`);
  for (const sentence of [describeBytes(report) ?? [], warningsOf(report)].flat()) console.log(sentence);
}

/** @param {string} activity Replaces the last one, on a terminal only. @returns {void} */
export function printActivity(activity) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${activity}`);
}
