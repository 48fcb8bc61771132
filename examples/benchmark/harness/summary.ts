// A report in sentences, for the page, the command line and Markdown alike.
import { findDisagreements, type Report, type WebGLComparison } from './report.js';
import { spread } from './statistics.js';
import { LEAST_RUNS_FOR_SPREAD, type Table, tabulateReport } from './tables.js';

/** A spread above this share of the median says more about the machine's other work than about the scene. */
const NOISY = 0.1;

export function describeRun({ version, adapter, browser, system, date, settings }: Report): string {
  const { size, runs } = settings;
  const run = `${size.width}×${size.height}, ${runs === 1 ? 'one run' : `median of ${runs} runs`}`;
  return `tilegl ${version} on ${adapter}; ${browser}, ${system}; ${run}; ${date.slice(0, 10)}`;
}

export function describeBytes({ hashes }: Report): string | undefined {
  if (hashes.length === 0) return undefined;
  const differing = hashes.filter(({ hash, known }) => hash !== known);
  if (differing.length === 0)
    return `The bytes are the same as the known ones, for all ${hashes.length} features tried.`;
  const [{ feature, hash, known }] = differing;
  const count = `${differing.length} of ${hashes.length} features`;
  return `The bytes DIFFER from the known ones, for ${count}. The first is “${feature}”, with ${hash} in place of ${known}.`;
}

export function warningsOf(report: Report): string[] {
  const { isSoftware, wasHidden, skipped, scenes, webgl, settings } = report;
  const isNoisy = ({ tilegl, baseline }: WebGLComparison): boolean =>
    Math.max(spread(tilegl), spread(baseline)) > NOISY;
  const noisy = [...scenes, ...webgl].filter(isNoisy).map(({ title }) => title);
  return [
    isSoftware && 'This is a software adapter: the processor stands in for a GPU, and the times say nothing about one.',
    settings.runs < LEAST_RUNS_FOR_SPREAD && `With fewer than ${LEAST_RUNS_FOR_SPREAD} runs, the noise is not known.`,
    noisy.length > 0 && `The times are noisy, by over ${100 * NOISY}%, for: ${noisy.join('; ')}. Close other programs.`,
    wasHidden && 'The page was hidden for a part of the run, when browsers slow it down.',
    findDisagreements(report).length > 0 &&
      'The renderers drew different pictures in the rows marked DIFFER, so those times mean nothing.',
    skipped.length > 0 && `The minute ran out before the end of: ${skipped.join('; ')}.`,
  ].filter((warning) => warning !== false);
}

/** A report may be a stranger's, and its names must stay text. */
const escaped = (text: string): string => text.replace(/[\\`*_[\]<>|#!&~]/g, '\\$&').replace(/\s+/g, ' ');

function markdownTable({ title, headings, rows }: Table): string {
  const line = (cells: string[]): string => `| ${cells.map(escaped).join(' | ')} |`;
  const rule = `| --- |${' ---: |'.repeat(headings.length - 1)}`;
  return [`**${escaped(title)}**`, '', line(headings), rule, ...rows.map(line)].join('\n');
}

export function toMarkdown(report: Report): string {
  const { geometricMean } = report;
  const { times, features, webgl, blocks, hashes } = tabulateReport(report);
  const differs = report.hashes.some(({ hash, known }) => hash !== known);
  const tables = [times, features, webgl, blocks, ...(differs ? [hashes] : [])].filter(({ rows }) => rows.length > 0);
  const sentences = [
    describeRun(report),
    geometricMean && `${geometricMean.toFixed(2)}× the render pipeline's time, as the geometric mean of five scenes.`,
    describeBytes(report),
    ...warningsOf(report),
  ];
  const list = sentences.flatMap((sentence) => (sentence ? `- ${escaped(sentence)}` : [])).join('\n');
  return `${[list, ...tables.map(markdownTable)].join('\n\n')}\n`;
}
