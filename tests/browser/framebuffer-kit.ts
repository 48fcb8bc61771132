// Runs in the page: short ways to draw into a texture and to show it.
import type { GL } from '../../src/index.js';

export function framebufferKit(gl: GL, quad: () => void) {
  return {
    /** Binds a new frame buffer object and sets the viewport. Returns the name that it and its attachments all have. */
    framebuffer(width: number, height: number, format: number, depthFormat?: number) {
      const name = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, name);
      gl.texImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
      for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
        gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
      gl.bindFramebuffer(gl.FRAMEBUFFER, name);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, name, 0);
      gl.viewport(0, 0, width, height);
      if (!depthFormat) return name;
      gl.bindRenderbuffer(gl.RENDERBUFFER, name);
      gl.renderbufferStorage(gl.RENDERBUFFER, depthFormat, width, height);
      const point = depthFormat === gl.DEPTH24_STENCIL8 ? gl.DEPTH_STENCIL_ATTACHMENT : gl.DEPTH_ATTACHMENT;
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, name);
      return name;
    },
    /** Fills the window with a texture. */
    show(texture: number) {
      gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
      gl.bindTexture(gl.TEXTURE_2D, texture);
      gl.enable(gl.TEXTURE_2D);
      gl.color4f(1, 1, 1, 1);
      quad();
    },
  };
}
