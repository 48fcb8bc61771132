// Helpers for the tests' pages. It is a classic script, so that a page's first script can have it too.
globalThis.kit = {
  context(attributes, width = 4, height = 4) {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    return canvas.getContext('webgl', { antialias: false, ...attributes });
  },
  fill(gl, ...color) {
    gl.clearColor(...color);
    gl.clear(gl.COLOR_BUFFER_BIT);
  },
  pixel(gl, x = 0, y = 0) {
    const bytes = new Uint8Array(4);
    gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return [...bytes];
  },
  /** The top left pixel of anything that a 2D canvas can draw. */
  drawn(source) {
    const pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(source, 0, 0);
    return [...pen.getImageData(0, 0, 1, 1).data];
  },
  /** Uses a program whose attribute 0, `corner`, is a triangle that covers the viewport. */
  program(gl, fragment, vertex = 'attribute vec4 corner; void main() { gl_Position = corner; }') {
    const program = gl.createProgram();
    for (const [type, source] of [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
      gl.attachShader(program, shader);
    }
    gl.bindAttribLocation(program, 0, 'corner');
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(-1, -1, 3, -1, -1, 3), gl.STATIC_DRAW);
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
    gl.enableVertexAttribArray(0);
    return program;
  },
  cover: (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3),
  /** Makes and binds a texture that needs no mipmaps. */
  texture(gl) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    return texture;
  },
  /** Gives the bound frame buffer a new texture of 4×4. */
  attach(gl, point, format = gl.RGBA, type = gl.UNSIGNED_BYTE) {
    const texture = kit.texture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, format, type, null);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
    return texture;
  },
  /** What the bound texture has at its first texel. */
  sample(gl) {
    kit.program(gl, 'uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0.01)); }');
    kit.cover(gl);
    return kit.pixel(gl);
  },
  frame: () => new Promise((resolve) => requestAnimationFrame(resolve)),
  event: (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true })),
};
