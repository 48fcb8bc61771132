// A report as tables of text, for the page and the command line alike.
import {
  BLOCK_SIZES,
  type Comparison,
  type Report,
  type SceneResult,
  type Timing,
  type WebGLComparison,
} from './report.js';
import { spread } from './statistics.js';

/** The first column names the row; the rest are figures. */
export interface Table {
  title: string;
  headings: string[];
  rows: string[][];
}

type Columns<Row> = Record<string, (row: Row) => string>;

/** Three significant digits, but never more than three decimals, and no exponent. */
export function formatFigure(value: number): string {
  const decimals = value > 0 ? 2 - Math.floor(Math.log10(Number(value.toPrecision(3)))) : 0;
  return value.toFixed(Math.min(3, Math.max(0, decimals)));
}

export function formatRate(perSecond: number): string {
  if (perSecond >= 1e9) return `${formatFigure(perSecond / 1e9)} G`;
  if (perSecond >= 1e6) return `${formatFigure(perSecond / 1e6)} M`;
  return perSecond >= 1e3 ? `${formatFigure(perSecond / 1e3)} k` : formatFigure(perSecond);
}

function formatTiming(timing: Timing): string {
  return `${formatFigure(timing.median)} ±${Math.round(100 * spread(timing))}%`;
}

function formatAgreement({ pictures }: WebGLComparison): string {
  return `${pictures.agrees ? 'agree' : 'DIFFER'}, ${pictures.psnr.toFixed(1)} dB`;
}

const formatMebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

const TIMES: Columns<Comparison> = {
  Ratio: (row: Comparison): string => row.ratio.toFixed(2),
  'tilegl ms': (row: Comparison): string => formatTiming(row.tilegl),
  'Pipeline ms': (row: Comparison): string => formatTiming(row.baseline),
  'Pixels/s': (row: Comparison): string => formatRate(row.tilegl.pixelsPerSecond),
  'Triangles/s': (row: Comparison): string => formatRate(row.tilegl.trianglesPerSecond),
  'GPU MiB': (row: Comparison): string => formatMebibytes(row.work.gpuBytes),
  Pictures: formatAgreement,
};

const WEBGL: Columns<WebGLComparison> = {
  Scene: (row: WebGLComparison): string => row.title,
  Ratio: (row: WebGLComparison): string => row.ratio.toFixed(2),
  'tilegl ms': (row: WebGLComparison): string => formatTiming(row.tilegl),
  'Browser ms': (row: WebGLComparison): string => formatTiming(row.baseline),
  Pictures: formatAgreement,
};

const SPLIT: Columns<SceneResult> = {
  'All CPU': (row: SceneResult): string => row.tilegl.cpuMs.toFixed(2),
  Calls: (row: SceneResult): string => row.split.callsMs.toFixed(2),
  Geometry: (row: SceneResult): string => row.split.geometryMs.toFixed(2),
  Binning: (row: SceneResult): string => row.split.binningMs.toFixed(2),
  Upload: (row: SceneResult): string => row.split.uploadMs.toFixed(2),
  GPU: (row: SceneResult): string => row.split.gpuMs?.toFixed(2) ?? 'n/a',
  Dispatches: (row: SceneResult): string => String(Math.round(row.work.dispatches)),
  'Uploaded MiB': (row: SceneResult): string => formatMebibytes(row.work.uploadedBytes),
};

const BLOCKS: Columns<SceneResult> = Object.fromEntries(
  BLOCK_SIZES.map((size, i) => [`${size}×${size}`, (row: SceneResult): string => formatTiming(row.blocks[i])]),
);

function tabulate<Row>(title: string, rows: Row[], columns: Columns<Row>): Table {
  const formatRow = (row: Row): string[] =>
    Object.keys(columns).map((heading: string): string => columns[heading](row));
  return { title, headings: Object.keys(columns), rows: rows.map(formatRow) };
}

export function tabulateReport({
  scenes,
  webgl,
  sweeps,
}: Report): Record<'times' | 'webgl' | 'split' | 'blocks' | keyof Report['sweeps'], Table> {
  const title = (row: Comparison): string => row.title;
  const size = (row: Comparison): string => `${row.width}×${row.height}`;
  const triangles = (row: Comparison): string => row.triangles.toLocaleString('en');
  const draws = (row: Comparison): string => row.draws.toLocaleString('en');
  return {
    times: tabulate('Whole-frame time', scenes, { Scene: title, ...TIMES }),
    webgl: tabulate("Whole-frame time beside the browser's own WebGL", webgl, WEBGL),
    split: tabulate("Where tilegl's time goes, in ms a frame", scenes, { Scene: title, ...SPLIT }),
    blocks: tabulate(
      "tilegl's ms a frame by size of block",
      scenes.filter((row: SceneResult): boolean => row.blocks.length > 0),
      { Scene: title, ...BLOCKS },
    ),
    resolution: tabulate('The trilinear plane by resolution', sweeps.resolution, { Size: size, ...TIMES }),
    triangles: tabulate('Small triangles by count', sweeps.triangles, { Triangles: triangles, ...TIMES }),
    draws: tabulate('20,000 triangles by draws', sweeps.draws, { Draws: draws, ...TIMES }),
  };
}
