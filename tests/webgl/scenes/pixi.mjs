import * as PIXI from '/node_modules/pixi.js/dist/pixi.mjs';
import { checkerboard } from './pictures.mjs';

function stage(view, options) {
  const { width, height } = view;
  const renderer = new PIXI.Renderer({ view, width, height, background: 0x183048, ...options });
  const root = new PIXI.Container();
  const add = (object, x, y) => {
    object.position.set(x, y);
    return root.addChild(object);
  };
  const tiles = (first, second) =>
    PIXI.Texture.fromBuffer(checkerboard(64, 16, first, second), 64, 64, { scaleMode: PIXI.SCALE_MODES.LINEAR });
  const render = () => {
    renderer.render(root);
    return renderer.gl;
  };
  return { add, tiles, render };
}

export function filters(canvas) {
  const { add, tiles, render } = stage(canvas);
  const [warm, cool] = [tiles([250, 180, 40], [160, 40, 30]), tiles([40, 200, 190], [20, 60, 120])];
  for (let i = 0; i < 6; i++) add(new PIXI.Sprite(i % 2 ? warm : cool), 30 + 36 * i, 8).rotation = i / 10;
  add(new PIXI.Sprite(warm), 16, 110).filters = [new PIXI.BlurFilter(6, 2)];
  const negative = new PIXI.ColorMatrixFilter();
  negative.negative();
  add(new PIXI.Sprite(warm), 96, 110).filters = [negative, new PIXI.AlphaFilter(0.7)];
  add(new PIXI.Sprite(cool), 176, 110).blendMode = PIXI.BLEND_MODES.ADD;
  return render();
}

/** By stencil, by scissor and by a sprite's alpha. */
export function masks(canvas) {
  const { add, tiles, render } = stage(canvas, { antialias: true });
  const texture = tiles([250, 220, 90], [60, 140, 70]);
  const shape = (draw) => draw(new PIXI.Graphics().beginFill(0xffffff));
  add(new PIXI.TilingSprite(texture, 110, 90), 8, 8).mask = add(
    shape((pen) => pen.drawCircle(0, 0, 42)),
    60,
    52,
  );
  add(new PIXI.TilingSprite(texture, 110, 90), 134, 8).mask = add(
    shape((pen) => pen.drawRect(0, 0, 70, 50)),
    150,
    24,
  );
  add(new PIXI.Sprite(texture), 30, 116).mask = add(new PIXI.Sprite(tiles([255, 255, 255], [80, 80, 80])), 38, 124);
  add(new PIXI.Graphics().lineStyle(5, 0xff5577).beginFill(0x5599ff, 0.6).drawRoundedRect(0, 0, 90, 54, 16), 140, 120);
  return render();
}
