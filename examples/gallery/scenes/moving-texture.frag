#version 120

uniform sampler2D picture;
uniform float seconds;

varying vec2 st;

void main() {
  // The image stays as it is. Where each pixel looks in it moves with the time.
  vec2 away = st - 0.5;
  float radius = length(away) + 0.001;
  float wave = sin(45.0 * radius - 4.0 * seconds) * smoothstep(0.7, 0.0, radius);
  gl_FragColor = texture2D(picture, st + 0.018 * wave * away / radius) + 0.07 * wave;
}
