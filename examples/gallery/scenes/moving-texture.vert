#version 120

varying vec2 st;

void main() {
  st = gl_MultiTexCoord0.st;
  gl_Position = ftransform();
}
