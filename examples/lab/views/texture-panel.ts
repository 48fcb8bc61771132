// The texture-space panel: chooses the diagram for a texture, and says in words what it shows.
import type { TextureSample } from 'tilegl';
import { mat4n } from 'wgpu-matrix';
import { find } from '../../site/dom.js';
import type { Plane, TextureView } from '../../site/inspector/texture-view.js';
import { viewOf } from '../scene/read-levels.js';
import type { Scene } from '../scene/scene.js';
import { defaultSettings, isModel, type Look, type Settings, type Side } from '../settings/settings.js';
import { drawPlanes } from './planes.js';
import { drawTextureSpace } from './texture-space.js';
import { visiblePolygons } from './visible-polygons.js';

const NOTES = {
  TEXTURE_2D: 'The square is the image; wrapping fills the rest. What the camera sees is lit.',
  TEXTURE_CUBE_MAP: 'The cube’s six faces, unfolded. The largest of s, t and r chooses the face.',
  TEXTURE_3D: 'Twelve of the volume’s 64 slices. A surface shows whatever it cuts through.',
};

/** The settings as they bear on one texture: unit 1 has its own, and a model's textures have their own wrap modes. */
function lookOn(scene: Scene, settings: Settings, side: Side, texture: number, unit: number): Look {
  const look = settings[side];
  if (unit > 0) return { ...defaultSettings().left, texGen: look['unit1.texGen'] };
  const own = look.ownWraps && scene.draws[side].find((draw) => draw.texture === texture)?.ownWraps;
  return own ? { ...look, wrapS: own[0], wrapT: own[1] } : look;
}

export async function textureViewOf(
  scene: Scene,
  settings: Settings,
  side: Side,
  plane: Plane & { unit: number },
): Promise<TextureView> {
  const view = await viewOf(scene.gl, plane, lookOn(scene, settings, side, plane.texture, plane.unit));
  const draw = scene.draws[side].find(({ texture }) => plane.unit > 0 || texture === plane.texture);
  // A model's own map of emission is on unit 1, unless the lab has taken that unit.
  const isModels = plane.unit === 0 || settings[side]['unit1.image'] === 'off';
  return isModels && draw?.isTopDown ? { ...view, isTopDown: true } : view;
}

export async function showTexturePanel(
  scene: Scene,
  settings: Settings,
  side: Side,
  sample: TextureSample | undefined,
): Promise<void> {
  const { gl } = scene;
  const canvas = find<HTMLCanvasElement>('#texture-space');
  const { unit = 0, texture = scene.mainTexture(side, settings[side]) } = sample ?? {};
  const look = lookOn(scene, settings, side, texture, unit);
  const notes = [NOTES[look.target], ...(sample ? ['A ring marks the inspected pixel.'] : [])];
  if (look.target !== 'TEXTURE_2D') await drawPlanes(canvas, gl, texture, look, sample);
  else {
    const scale = settings[side]['unit1.scale'];
    const draws =
      unit > 0
        ? scene.draws[side].map((draw) => ({ ...draw, textureMatrix: mat4n.scaling([scale, scale, 1]) }))
        : scene.draws[side].filter((draw) => draw.texture === texture);
    const view = await textureViewOf(scene, settings, side, {
      texture,
      unit,
      target: gl.TEXTURE_2D,
      face: 0,
      coordinates: [0, 0, 0],
    });
    const showsAll = drawTextureSpace(
      canvas,
      view,
      look,
      visiblePolygons(draws, look),
      sample,
      isModel(settings.view.shape),
    );
    if (!showsAll) notes.push('More of it lies beyond this view.');
    if (view.isTopDown) notes.push('As in glTF, t runs downwards.');
    const own = unit === 0 && draws[0]?.ownWraps?.join(' and ');
    if (own)
      notes.push(
        look.ownWraps ? `It wraps by the model’s own ${own}.` : `The lab’s wrap modes replace the model’s ${own}.`,
      );
  }
  find('#texture-note').textContent = notes.join(' ');
  find('#texture-side').textContent = [
    unit > 0 ? `of unit ${unit}` : '',
    settings.view.split ? `of the ${side} side` : '',
  ].join(' ');
}
