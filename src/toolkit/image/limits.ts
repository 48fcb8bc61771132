const MAX_SIDE = 16384;
/** 256 MiB of RGBA. */
const MAX_PIXELS = 8192 * 8192;

/** Throws when a picture is empty, or too large to decode. */
export function checkSize(format: string, width: number, height: number): void {
  if (width < 1 || height < 1)
    throw new Error(`the ${format} file is damaged: its size is given as ${width}×${height}`);
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_PIXELS) {
    throw new Error(`${width}×${height} is over the limit of ${MAX_SIDE} pixels on a side and ${MAX_PIXELS} in all`);
  }
}
