// A capture as a file; docs/captures.md describes the format.
import { type Capture, CaptureError, isSameValue, LIMITS, type Value, wordsIn } from './capture.js';

export const FORMAT_VERSION = 1;
const SIGNATURE = new TextEncoder().encode('\x00tilegl capture\n');
/** The signature, the format's version, and the length of the body before it was compressed. */
const HEADER_BYTES = SIGNATURE.length + 8;
const MAX_TEXT_BYTES = 128 << 20;
/** A program's step has shaders, which have lists of extensions. */
const MAX_NESTING = 6;

const padded = (length: number): number => Math.ceil(length / 4) * 4;
const mebibytes = (bytes: number): string => `${Math.ceil(bytes / (1 << 20))} MiB`;

export const damaged = (detail: string): CaptureError => new CaptureError(`the capture is damaged: ${detail}`);

/** Equal bytes are stored once: a display list that is called a thousand times has the same vertices each time. */
class Pool {
  readonly parts: Uint8Array[] = [];
  length = 0;
  private readonly byHash = new Map<string, [bytes: Uint8Array, at: number]>();

  add(bytes: Uint8Array): number {
    const hash = wordsIn(bytes).reduce((sum, word) => Math.imul(sum ^ (sum >>> 15) ^ word, 0x9e3779b1), 0);
    const key = `${bytes.length} ${hash}`;
    const known = this.byHash.get(key);
    if (known && isSameValue(known[0], bytes)) return known[1];
    const at = this.length;
    this.byHash.set(key, [bytes, at]);
    this.parts.push(bytes, new Uint8Array(padded(bytes.length) - bytes.length));
    this.length += padded(bytes.length);
    return at;
  }
}

/** JSON has no bytes, NaN, infinities or −0. */
function toJson(value: Value, pool: Pool): unknown {
  if (Array.isArray(value)) return value.map((item) => toJson(item, pool));
  if (value instanceof Uint8Array) return { at: pool.add(value), length: value.length };
  if (Object.is(value, -0)) return { number: '-0' };
  return typeof value === 'number' && !Number.isFinite(value) ? { number: `${value}` } : value;
}

function fromJson(json: unknown, pool: Uint8Array, depth: number): Value {
  if (depth > MAX_NESTING) throw damaged('its lists are nested too deeply');
  if (Array.isArray(json)) return json.map((item) => fromJson(item, pool, depth + 1));
  if (json === null || typeof json === 'number' || typeof json === 'string') return json;
  const { at, length, number } = Object(json);
  if (typeof number === 'string') return Number(number);
  const isInside = [at, length].every((count) => Number.isInteger(count) && count >= 0) && at + length <= pool.length;
  if (!isInside || at % 4) throw damaged('a value is neither a number, a text, a list nor bytes of the file');
  return pool.subarray(at, at + length);
}

export async function writeCapture({ setUp, frame, ...facts }: Capture): Promise<Uint8Array<ArrayBuffer>> {
  const pool = new Pool();
  const json = JSON.stringify({ ...facts, setUp: toJson(setUp, pool), frame: toJson(frame, pool) });
  const text = new TextEncoder().encode(json);
  const length = 4 + padded(text.length) + pool.length;
  if (length > LIMITS.bytes || text.length > MAX_TEXT_BYTES) {
    const limits = `${mebibytes(LIMITS.bytes)}, of which ${mebibytes(MAX_TEXT_BYTES)} of calls`;
    throw new CaptureError(`the frame needs ${mebibytes(length)}, and a capture holds ${limits}`);
  }
  const gap = new Uint8Array(padded(text.length) - text.length);
  const body = new Blob([Uint32Array.of(text.length), text, gap, ...pool.parts] as BlobPart[]);
  const packed = await new Response(body.stream().pipeThrough(new CompressionStream('gzip'))).blob();
  return new Uint8Array(await new Blob([SIGNATURE, Uint32Array.of(FORMAT_VERSION, length), packed]).arrayBuffer());
}

/** Stops as soon as there is more than the header promised. */
async function inflate(packed: Blob, length: number): Promise<Uint8Array> {
  const body = new Uint8Array(length);
  const reader = packed.stream().pipeThrough(new DecompressionStream('gzip')).getReader();
  let filled = 0;
  try {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      body.set(chunk.value, filled);
      filled += chunk.value.length;
    }
  } catch {
    reader.cancel().catch(() => undefined);
    throw damaged('it is cut short, or its bytes have changed');
  }
  if (filled < length) throw damaged('it is shorter than its header says');
  return body;
}

/** What the file holds, which ./check.ts has yet to see. Only the header of a file that is refused is read. */
export async function readCapture(file: Blob): Promise<unknown> {
  const header = new Uint8Array(await file.slice(0, HEADER_BYTES).arrayBuffer());
  if (header.length < HEADER_BYTES || SIGNATURE.some((byte, at) => header[at] !== byte))
    throw new CaptureError('this file is not a capture: it does not start as one from captureFrame does');
  const [version, length] = new Uint32Array(header.buffer, SIGNATURE.length);
  if (version > FORMAT_VERSION) {
    const known = `this tilegl opens those up to ${FORMAT_VERSION}`;
    throw new CaptureError(`the capture has format version ${version}, and ${known}; update tilegl`);
  }
  const size = Math.max(length, file.size - HEADER_BYTES);
  if (size > LIMITS.bytes)
    throw new CaptureError(`the capture has ${mebibytes(size)}, and may have ${mebibytes(LIMITS.bytes)} at most`);
  if (version === 0 || length < 4) throw damaged('its header is empty');

  const body = await inflate(file.slice(HEADER_BYTES), length);
  const [textLength] = new Uint32Array(body.buffer, 0, 1);
  if (textLength > Math.min(length - 4, MAX_TEXT_BYTES)) throw damaged('its list of calls is too long');
  let json: Record<string, unknown>;
  try {
    json = Object(JSON.parse(new TextDecoder().decode(body.subarray(4, 4 + textLength))));
  } catch {
    throw damaged('its list of calls is not JSON');
  }
  const pool = body.subarray(4 + padded(textLength));
  return { ...json, setUp: fromJson(json.setUp ?? null, pool, 0), frame: fromJson(json.frame ?? null, pool, 0) };
}
