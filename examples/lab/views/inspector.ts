// The inspector's panel.
import type { GL, PixelHistory, TextureSample } from 'tilegl';
import { element, find } from '../../site/dom.js';
import type { Levels } from '../scene/read-levels.js';
import type { Look } from '../settings/settings.js';
import { drawCloseUp, drawPyramid } from './footprint.js';
import { colorChip, countOf, historyItems } from './history.js';
import { INK, penOf, strokeOutlined } from './texels.js';

/** The magnifier shows this many pixels on each side of the inspected one. */
const REACH = 5;
const SIDE = 2 * REACH + 1;
const CLOSE_UP_SIDE = 330;

export interface Findings {
  history: PixelHistory;
  /** RGBA around the pixel, bottom row first. */
  surroundings: Uint8Array;
  sample: TextureSample | undefined;
  levels: Levels;
  look: Look;
  parts: string[];
}

export async function readSurroundings(gl: GL, x: number, y: number): Promise<Uint8Array> {
  const pixels = new Uint8Array(4 * SIDE * SIDE);
  await gl.readPixels(x - REACH, y - REACH, SIDE, SIDE, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return pixels;
}

function drawMagnifier(canvas: HTMLCanvasElement, pixels: Uint8Array): void {
  const pen = penOf(canvas);
  const cell = canvas.width / SIDE;
  for (let i = 0; i < SIDE * SIDE; i++) {
    pen.fillStyle = `rgb(${pixels.subarray(4 * i, 4 * i + 3).join(' ')})`;
    pen.fillRect((i % SIDE) * cell, (SIDE - 1 - Math.floor(i / SIDE)) * cell, cell, cell);
  }
  pen.rect(REACH * cell, REACH * cell, cell, cell);
  strokeOutlined(pen, INK.footprint, 3);
}

function closeUpsOf(sample: TextureSample, levels: Levels, look: Look): HTMLElement[] {
  return sample.levels.map((read) => {
    const ariaLabel = `The texels read from level ${read.level}`;
    const canvas = element('canvas', { width: CLOSE_UP_SIDE, height: CLOSE_UP_SIDE, role: 'img', ariaLabel });
    drawCloseUp(canvas, levels, look, sample, read);
    const caption = `Level ${read.level}, ${read.size[0]}×${read.size[1]}: ${Math.round(100 * read.weight)}%`;
    return element('figure', {}, canvas, element('figcaption', {}, caption));
  });
}

export function showFindings(gl: GL, findings: Findings | undefined): void {
  find('#findings').hidden = find('#inspector-actions').hidden = !findings;
  find('#invitation').hidden = Boolean(findings);
  if (!findings) {
    find('#pixel').replaceChildren();
    return;
  }
  const { history, sample, levels, look } = findings;
  const fragments = countOf(history.fragments.filter(({ draw }) => draw.kind !== 'clear').length, 'fragment');
  find('#pixel').replaceChildren(`(${history.x}, ${history.y}) is `, colorChip(history.color), `, from ${fragments}`);
  drawMagnifier(find('#magnifier'), findings.surroundings);
  find('#pyramid-figure').hidden = find('#marks').hidden = !sample;
  if (sample) drawPyramid(find('#pyramid'), levels, look, sample);
  find('#close-ups').replaceChildren(...(sample ? closeUpsOf(sample, levels, look) : []));
  // Someone who is watching the weights should not lose them at each nudge.
  const showsTexels = document.querySelector('#history dd details[open]') !== null;
  find('#history').replaceChildren(...historyItems(gl, history, findings.parts));
  for (const table of document.querySelectorAll<HTMLDetailsElement>('#history dd details')) table.open = showsTexels;
}
