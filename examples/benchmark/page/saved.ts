// Reads a report that was exported or linked to. It is a stranger's, and may be of any release.
import * as v from 'valibot';
import { pack, unpack } from '../../site/packed.js';
import { BLOCK_SIZES, REPORT_FORMAT, type Report } from '../harness/report.js';

const LINK = '#report=';
const MOST_FILE_BYTES = 10_000_000;
const MOST_ROWS = 200;
/** A link's figures have this many digits, which halves its length. */
const LINK_DIGITS = 5;

const TEXT = v.pipe(v.string(), v.maxLength(400));
const NUMBER = v.pipe(v.number(), v.finite());
const listOf = <Item extends v.GenericSchema>(item: Item): v.GenericSchema<unknown, v.InferOutput<Item>[]> =>
  v.optional(v.pipe(v.array(item), v.maxLength(MOST_ROWS)), []) as v.GenericSchema<unknown, v.InferOutput<Item>[]>;
const numbers = <const Name extends string>(...names: [Name, ...Name[]]): Record<Name, typeof NUMBER> =>
  v.entriesFromList(names, NUMBER);

const TIMING = {
  ...numbers('median', 'lowerQuartile', 'upperQuartile', 'pixelsPerSecond', 'trianglesPerSecond', 'cpuMs'),
  samples: v.array(NUMBER),
};
const PAIR = {
  scene: TEXT,
  title: TEXT,
  pictures: v.object({ ...numbers('psnr', 'lowestPsnr'), agrees: v.boolean() }),
  tilegl: v.object(TIMING),
  baseline: v.object(TIMING),
  ratio: NUMBER,
};
const COMPARISON = {
  ...PAIR,
  ...numbers('width', 'height', 'triangles', 'draws', 'framesPerRun'),
  work: v.object(numbers('batches', 'dispatches', 'uploadedBytes', 'gpuBytes')),
  featureCost: v.optional(NUMBER),
};
const SCENE = v.object({
  ...COMPARISON,
  split: v.nullable(
    v.object({ ...numbers('callsMs', 'geometryMs', 'binningMs', 'uploadMs'), gpuMs: v.nullable(NUMBER) }),
  ),
  blocks: v.pipe(
    listOf(v.object({ ...TIMING, blockSize: v.picklist(BLOCK_SIZES) })),
    v.check(({ length }) => length === 0 || length === BLOCK_SIZES.length),
  ),
});
const FLAG = v.optional(v.boolean(), false);

/** What format 1 lacks has a default. */
const REPORT = v.object({
  format: v.optional(NUMBER, 1),
  version: v.optional(TEXT, '0.1.0'),
  date: TEXT,
  adapter: TEXT,
  isSoftware: FLAG,
  browser: v.optional(TEXT, 'unknown browser'),
  system: v.optional(TEXT, 'unknown system'),
  wasHidden: FLAG,
  settings: v.object({
    scenes: listOf(TEXT),
    size: v.object(numbers('width', 'height')),
    runs: NUMBER,
    ...v.entriesFromList(['sweep', 'blocks', 'bytes', 'quick'], FLAG),
  }),
  emptyFrameMs: NUMBER,
  skipped: listOf(TEXT),
  hashes: listOf(v.object({ feature: TEXT, hash: TEXT, known: TEXT })),
  scenes: listOf(SCENE),
  webgl: listOf(v.object(PAIR)),
  geometricMean: v.nullable(NUMBER),
  sweeps: v.object(v.entriesFromList(['resolution', 'triangles', 'draws'], listOf(v.object(COMPARISON)))),
});

function checkReport(json: unknown): Report {
  if (v.is(v.object({ format: v.pipe(v.number(), v.gtValue(REPORT_FORMAT)) }), json))
    throw new Error(`The report has format ${json.format}, from a newer tilegl than this page's.`);
  const { success, output, issues } = v.safeParse(REPORT, json, { abortEarly: true });
  if (!success)
    throw new Error(`This is not a report of the benchmark: its ${v.getDotPath(issues[0]) ?? 'shape'} is wrong.`);
  return { ...output, isSoftware: output.isSoftware || /swiftshader|llvmpipe/i.test(output.adapter) };
}

/** The page exports one report, and the command line one for each adapter. */
export async function reportsInFile(file: Blob): Promise<Report[]> {
  if (file.size > MOST_FILE_BYTES) throw new Error('The file has over 10 MB, which is more than any report.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Windows PowerShell saves text as UTF-16.
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  let json: Record<string, unknown>;
  try {
    json = Object(JSON.parse(new TextDecoder(encoding).decode(bytes)));
  } catch {
    throw new Error('The file is not JSON. Give one that “Export JSON” wrote.');
  }
  const byAdapter = [json.swiftshader, json.lavapipe].filter(Boolean);
  return (byAdapter.length > 0 ? byAdapter : [json]).map(checkReport);
}

export async function hashOf(report: Report): Promise<string> {
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(LINK_DIGITS)) : value;
  return LINK + (await pack(JSON.parse(JSON.stringify(report, rounded))));
}

export const reportInHash = async (hash: string): Promise<Report | undefined> =>
  hash.startsWith(LINK) ? checkReport(await unpack(hash.slice(LINK.length))) : undefined;
