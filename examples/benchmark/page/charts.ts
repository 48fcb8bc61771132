import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  type ChartDataset,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
} from 'chart.js';
import type { Comparison, SceneResult, Split } from '../harness/report.js';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Legend, Tooltip);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.datasets.bar.maxBarThickness = 28;
Chart.defaults.plugins.legend.labels.boxWidth = 12;

interface Series<Key> {
  key: Key;
  label: string;
  colorVariable: string;
}

const RENDERERS: Series<'tilegl' | 'baseline'>[] = [
  { key: 'tilegl', label: 'tilegl', colorVariable: '--series-1' },
  { key: 'baseline', label: 'Render pipeline', colorVariable: '--series-neutral' },
];

const PARTS: Series<keyof Split>[] = [
  { key: 'callsMs', label: 'Calls', colorVariable: '--series-neutral' },
  { key: 'geometryMs', label: 'Geometry', colorVariable: '--series-2' },
  { key: 'binningMs', label: 'Binning', colorVariable: '--series-3' },
  { key: 'uploadMs', label: 'Upload', colorVariable: '--series-4' },
  { key: 'gpuMs', label: 'GPU', colorVariable: '--series-1' },
];

const TIME_AXIS_TITLE = { display: true, text: 'Milliseconds a frame' };

const themeValue = (variable: string): string => getComputedStyle(document.body).getPropertyValue(variable);

function styleOf({
  label,
  colorVariable,
}: Series<string>): Record<'label' | 'backgroundColor' | 'borderColor', string> {
  return { label, backgroundColor: themeValue(colorVariable), borderColor: themeValue(colorVariable) };
}

/** Replaces the canvas's chart, in the colours of the current theme. */
function draw<Type extends 'bar' | 'line'>(canvas: HTMLCanvasElement, configuration: ChartConfiguration<Type>): void {
  Chart.getChart(canvas)?.destroy();
  Chart.defaults.color = themeValue('--muted');
  Chart.defaults.borderColor = themeValue('--line');
  Chart.defaults.font.family = themeValue('--font-text');
  // Charts are drawn between scenes, and must leave the GPU alone.
  canvas.getContext('2d', { willReadFrequently: true });
  new Chart(canvas, configuration);
}

function drawBars(
  canvas: HTMLCanvasElement,
  rows: Comparison[],
  datasets: ChartDataset<'bar'>[],
  stacked: boolean,
): void {
  draw(canvas, {
    type: 'bar',
    data: { labels: rows.map((row: Comparison): string => row.title), datasets },
    options: {
      indexAxis: 'y',
      scales: { x: { stacked, title: TIME_AXIS_TITLE }, y: { stacked, grid: { display: false } } },
    },
  });
}

export function drawTimes(canvas: HTMLCanvasElement, rows: Comparison[]): void {
  const toDataset = (series: Series<'tilegl' | 'baseline'>): ChartDataset<'bar'> => ({
    ...styleOf(series),
    data: rows.map((row: Comparison): number => row[series.key].median),
  });
  drawBars(canvas, rows, RENDERERS.map(toDataset), false);
}

export function drawSplit(canvas: HTMLCanvasElement, rows: SceneResult[]): void {
  const toDataset = (series: Series<keyof Split>): ChartDataset<'bar'> => ({
    ...styleOf(series),
    data: rows.map((row: SceneResult): number | null => row.split?.[series.key] ?? null),
  });
  drawBars(canvas, rows, PARTS.map(toDataset), true);
}

/** On two logarithmic axes, where time that is proportional to the work is a straight line. */
export function drawSweep(
  canvas: HTMLCanvasElement,
  rows: Comparison[],
  unit: string,
  amountOf: (row: Comparison) => number,
): void {
  const toDataset = (series: Series<'tilegl' | 'baseline'>): ChartDataset<'line'> => ({
    ...styleOf(series),
    data: rows.map((row: Comparison): { x: number; y: number } => ({ x: amountOf(row), y: row[series.key].median })),
  });
  const ticks = { maxTicksLimit: 6, maxRotation: 0, format: { notation: 'compact' } } as const;
  draw(canvas, {
    type: 'line',
    data: { datasets: RENDERERS.map(toDataset) },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { type: 'logarithmic', ticks, title: { display: true, text: unit } },
        y: { type: 'logarithmic', ticks, title: TIME_AXIS_TITLE },
      },
    },
  });
}
