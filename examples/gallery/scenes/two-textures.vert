#version 120

varying vec2 st;
varying vec3 normal;

void main() {
  st = gl_MultiTexCoord0.st;
  normal = gl_NormalMatrix * gl_Normal;
  gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
}
