// Pictures for the scenes, made with whole numbers so that every engine makes the same.

/** RGBA squares of two colours, with a ramp across them. */
export function checkerboard(side, cell, first, second) {
  const texels = new Uint8Array(4 * side * side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const [red, green, blue, alpha = 255] = (Math.floor(x / cell) + Math.floor(y / cell)) % 2 ? first : second;
      texels.set([red, green, Math.min(255, blue + (((x * 64) / side) | 0)), alpha], 4 * (y * side + x));
    }
  }
  return texels;
}

/** Runs a library that is a classic script. */
export function loadScript(src) {
  return new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}
