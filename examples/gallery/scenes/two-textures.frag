#version 120

// A sampler holds the number of a texture unit.
uniform sampler2D bricks;
uniform sampler2D poster;
uniform float amount;

varying vec2 st;
varying vec3 normal;

void main() {
  vec3 under = texture2D(bricks, st).rgb;
  vec3 over = texture2D(poster, st).rgb;
  // The share of the second texture may differ from pixel to pixel: here it sweeps across each face.
  float share = smoothstep(-0.2, 0.2, amount - 0.5 * (st.s + 1.0 - st.t));
  float light = 0.45 + 0.65 * max(dot(normalize(normal), normalize(vec3(-1.0, 2.0, 3.0))), 0.0);
  gl_FragColor = vec4(light * mix(under, over, share), 1.0);
}
