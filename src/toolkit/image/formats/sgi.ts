// SGI images (.rgb, .rgba, .bw, .sgi): a plane to a channel, bottom row first, plain or run-length.

import { channelLayout } from './colors.js';
import { bytesAt, damaged, type Picture, requireLength, unsupported } from './reading.js';

const HEADER_LENGTH = 512;

export function openSgi(file: DataView): Picture {
  const [, , isRunLength, sampleBytes] = bytesAt(file, 0, HEADER_LENGTH);
  const dimensions = file.getUint16(4);
  const width = file.getUint16(6);
  const height = dimensions < 2 ? 1 : file.getUint16(8);
  const planes = dimensions < 3 ? 1 : file.getUint16(10);
  if (isRunLength > 1 || sampleBytes < 1 || sampleBytes > 2 || planes < 1) throw damaged('its header makes no sense');
  const colorMap = file.getUint32(104);
  // Old programs left rubbish in this field, so only the values that have a meaning count.
  if (colorMap >= 1 && colorMap <= 3) throw unsupported(`colour map mode ${colorMap}`);

  /** ORs `spread` times each sample's high byte into `row`. A plain row is like one literal packet. */
  const addRow = (index: number, row: Uint32Array, spread: number): void => {
    let at = isRunLength ? file.getUint32(HEADER_LENGTH + 4 * index) : HEADER_LENGTH + index * width * sampleBytes;
    for (let x = 0; x < width; ) {
      let [count, step] = [width, sampleBytes];
      if (isRunLength) {
        at += sampleBytes;
        const packet = file.getUint8(at - 1);
        count = packet & 127;
        if (packet < 128) step = 0;
        if (count === 0 || x + count > width) throw damaged('its runs do not add up to a row');
      }
      for (const end = x + count; x < end; x++, at += step) row[x] |= file.getUint8(at) * spread;
      at += sampleBytes - step;
    }
    requireLength(file, at);
  };

  const decode = (pixels: Uint32Array): void => {
    const { blank, spreads } = channelLayout(Math.min(planes, 4));
    for (let y = 0; y < height; y++) {
      const row = pixels.subarray((height - 1 - y) * width, (height - y) * width).fill(blank);
      for (const [plane, spread] of spreads.entries()) addRow(plane * height + y, row, spread);
    }
  };
  return { width, height, decode };
}
