// Reads a texture's mipmap levels back, so that the diagrams show the texels that the context really holds.
import type { DecodedImage, GL } from 'tilegl';

/** Level 0 first; RGBA, bottom row first. */
export type Levels = DecodedImage[];

const known = new Map<number, Promise<Levels>>();

/** Call it when any texture's image changes. */
export function forgetLevels(): void {
  known.clear();
}

function levelParameter(gl: GL, level: number, name: number): number {
  const answer = [0];
  gl.getTexLevelParameteriv(gl.TEXTURE_2D, level, name, answer);
  return answer[0];
}

function levelCount(gl: GL): number {
  return 32 - Math.clz32(levelParameter(gl, 0, gl.TEXTURE_WIDTH) | levelParameter(gl, 0, gl.TEXTURE_HEIGHT));
}

/** A model's texture has only the levels that its own filter needs, and the lab may choose another. */
export function completeMipmaps(gl: GL): void {
  if (levelCount(gl) > 1 && levelParameter(gl, 1, gl.TEXTURE_WIDTH) === 0) gl.generateMipmap(gl.TEXTURE_2D);
}

async function readLevel(gl: GL, level: number): Promise<DecodedImage> {
  const [width, height, format] = [gl.TEXTURE_WIDTH, gl.TEXTURE_HEIGHT, gl.TEXTURE_INTERNAL_FORMAT].map((name) =>
    levelParameter(gl, level, name),
  );
  const data = new Uint8Array(4 * width * height);
  await gl.getTexImage(gl.TEXTURE_2D, level, gl.RGBA, gl.UNSIGNED_BYTE, data);
  // GL returns luminance and intensity in red alone.
  if ([gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.INTENSITY].includes(format)) {
    const channels = format === gl.INTENSITY ? 4 : 3;
    for (let at = 0; at < data.length; at += 4) data.fill(data[at], at, at + channels);
  }
  return { width, height, data };
}

export function readLevels(gl: GL, texture: number): Promise<Levels> {
  let reading = known.get(texture);
  if (!reading) {
    gl.bindTexture(gl.TEXTURE_2D, texture);
    reading = Promise.all(Array.from({ length: levelCount(gl) }, (_, level) => readLevel(gl, level)));
    known.set(texture, reading);
  }
  return reading;
}
