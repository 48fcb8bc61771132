// A report as tables of text, for the page and the command line alike.
import {
  BLOCK_SIZES,
  type Comparison,
  type FeatureHash,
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

export const LEAST_RUNS_FOR_SPREAD = 3;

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
  const median = formatFigure(timing.median);
  return timing.samples.length < LEAST_RUNS_FOR_SPREAD ? median : `${median} ±${Math.ceil(100 * spread(timing)) || 1}%`;
}

function formatAgreement({ pictures }: WebGLComparison): string {
  return `${pictures.agrees ? 'agree' : 'DIFFER'}, ${pictures.psnr.toFixed(1)} dB`;
}

const formatPart = (milliseconds: number | null | undefined): string => milliseconds?.toFixed(2) ?? 'n/a';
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
  Calls: (row: SceneResult): string => formatPart(row.split?.callsMs),
  Geometry: (row: SceneResult): string => formatPart(row.split?.geometryMs),
  Binning: (row: SceneResult): string => formatPart(row.split?.binningMs),
  Upload: (row: SceneResult): string => formatPart(row.split?.uploadMs),
  GPU: (row: SceneResult): string => formatPart(row.split?.gpuMs),
  Dispatches: (row: SceneResult): string => String(Math.round(row.work.dispatches)),
  'Uploaded MiB': (row: SceneResult): string => formatMebibytes(row.work.uploadedBytes),
};

const BLOCKS: Columns<SceneResult> = Object.fromEntries(
  BLOCK_SIZES.map((size, i) => [`${size}×${size}`, (row: SceneResult): string => formatTiming(row.blocks[i])]),
);

const HASHES: Columns<FeatureHash> = {
  Feature: ({ feature }: FeatureHash): string => feature,
  Bytes: ({ hash, known }: FeatureHash): string => (hash === known ? 'same' : 'DIFFER'),
  'This GPU': ({ hash }: FeatureHash): string => hash,
  Known: ({ known }: FeatureHash): string => known,
};

function tabulate<Row>(title: string, rows: Row[], columns: Columns<Row>): Table {
  const formatRow = (row: Row): string[] =>
    Object.keys(columns).map((heading: string): string => columns[heading](row));
  return { title, headings: Object.keys(columns), rows: rows.map(formatRow) };
}

export function tabulateReport({
  scenes,
  webgl,
  sweeps,
  hashes,
}: Report): Record<'times' | 'features' | 'hashes' | 'webgl' | 'split' | 'blocks' | keyof Report['sweeps'], Table> {
  const title = (row: Comparison): string => row.title;
  const size = (row: Comparison): string => `${row.width}×${row.height}`;
  const triangles = (row: Comparison): string => row.triangles.toLocaleString('en');
  const draws = (row: Comparison): string => row.draws.toLocaleString('en');
  return {
    times: tabulate('Whole-frame time', scenes, { Scene: title, ...TIMES }),
    features: tabulate(
      "tilegl's time with a feature, over its time without",
      scenes.filter((row: SceneResult): boolean => row.featureCost !== undefined),
      { Scene: title, Ratio: (row: SceneResult): string => formatPart(row.featureCost) },
    ),
    hashes: tabulate('The bytes of each feature', hashes, HASHES),
    webgl: tabulate("Whole-frame time beside the browser's own WebGL", webgl, WEBGL),
    split: tabulate(
      "Where tilegl's time goes, in ms a frame",
      scenes.filter((row: SceneResult): boolean => row.split !== null),
      { Scene: title, ...SPLIT },
    ),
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

/** The scenes that both have. The ratios compare better than the times, which also depend on the size. */
export function tabulateChange(report: Report, saved: Report): Table {
  const rowsOf = ({ scenes, webgl }: Report): WebGLComparison[] => [...scenes, ...webgl];
  const pairs = rowsOf(report).flatMap((now: WebGLComparison) => {
    const earlier = rowsOf(saved).find(({ scene }: WebGLComparison): boolean => scene === now.scene);
    return earlier ? [{ now, earlier }] : [];
  });
  return tabulate('This result and the saved one', pairs, {
    Scene: ({ now }) => now.title,
    'Time over saved': ({ now, earlier }) => (now.tilegl.median / earlier.tilegl.median).toFixed(2),
    'tilegl ms': ({ now }) => formatTiming(now.tilegl),
    'Saved ms': ({ earlier }) => formatTiming(earlier.tilegl),
    Ratio: ({ now }) => now.ratio.toFixed(2),
    'Saved ratio': ({ earlier }) => earlier.ratio.toFixed(2),
  });
}
