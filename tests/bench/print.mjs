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
 * @returns {void}
 */
export function printReport({ adapter, settings, emptyFrameMs, geometricMean }, tables) {
  const { size, runs } = settings;
  console.log(
    `\n${adapter}, ${size.width}×${size.height}, median of ${runs}, empty frame ${emptyFrameMs.toFixed(2)} ms`,
  );
  for (const table of tables) {
    if (table.rows.length > 0) console.log(`\n${formatTable(table)}`);
  }
  if (geometricMean !== null) console.log(`\nGeometric mean of the first five ratios: ${geometricMean.toFixed(2)}`);
}

/** @param {string} activity Replaces the last one, on a terminal only. @returns {void} */
export function printActivity(activity) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${activity}`);
}
