// The size of the texture that WebGL makes from an <img>.

import { type Size, sharedWebGl } from './source-readers.js';

/** A bitmap's own pixels, whatever the element says; for SVG, the element's width and height. Zero if it is broken. */
export function imageElementSize(image: HTMLImageElement): Size {
  const own = fileSize(image);
  const { width, height } = image;
  const isResized = width > 0 && height > 0 && (width !== own[0] || height !== own[1]);
  return isResized && own[0] > 0 && followsElementSize(image, own) ? [width, height] : own;
}

/** `naturalWidth` is divided by the density that a srcset gives, and rounded. A video frame's width is not. */
function fileSize(image: HTMLImageElement): Size {
  const natural: Size = [image.naturalWidth, image.naturalHeight];
  if (!image.srcset && image.parentElement?.localName !== 'picture') return natural;
  try {
    const frame = new VideoFrame(image, { timestamp: 0 });
    const size: Size = [frame.displayWidth, frame.displayHeight];
    frame.close();
    return size;
  } catch {
    // An SVG with no size of its own; or a broken image or one from another origin, which the caller reports.
    return natural;
  }
}

/** Nothing on an element says that it holds SVG, and a blob: URL gives no hint. WebGL knows. */
function followsElementSize(image: HTMLImageElement, own: Size): boolean {
  if (/^data:image\/svg|^[^?#]*\.svgz?($|[?#])/i.test(image.currentSrc)) return true;
  const webgl = sharedWebGl();
  if (!webgl) return false;
  const { TEXTURE_2D, FRAMEBUFFER, COLOR_ATTACHMENT0, RGBA, UNSIGNED_BYTE } = webgl;
  const framebuffer = webgl.createFramebuffer();
  const textures = [webgl.createTexture(), webgl.createTexture()];
  try {
    // A texture's size cannot be asked for, but a framebuffer tells when those of its images differ.
    webgl.bindFramebuffer(FRAMEBUFFER, framebuffer);
    webgl.pixelStorei(webgl.UNPACK_SKIP_PIXELS, 0);
    webgl.pixelStorei(webgl.UNPACK_SKIP_ROWS, 0);
    for (const [index, texture] of textures.entries()) {
      webgl.bindTexture(TEXTURE_2D, texture);
      if (index === 0) webgl.texImage2D(TEXTURE_2D, 0, RGBA, RGBA, UNSIGNED_BYTE, image);
      else webgl.texImage2D(TEXTURE_2D, 0, RGBA, ...own, 0, RGBA, UNSIGNED_BYTE, null);
      webgl.framebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0 + index, TEXTURE_2D, texture, 0);
    }
    const sizesDiffer = webgl.checkFramebufferStatus(FRAMEBUFFER) === webgl.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
    return webgl.getError() === webgl.NO_ERROR && sizesDiffer;
  } finally {
    webgl.deleteFramebuffer(framebuffer);
    for (const texture of textures) webgl.deleteTexture(texture);
  }
}
