// Directions go to the fragment shader in the frame of the normal map, whose z is the plane's y.
varying vec2 texCoord;
varying vec3 toEye, toLamp;

void main() {
  mat4 view = gl_ModelViewMatrix;
  mat3 onPlane = mat3(view[0].xyz, -view[2].xyz, view[1].xyz);
  vec3 eyePosition = (view * gl_Vertex).xyz;
  texCoord = gl_MultiTexCoord0.st;
  toEye = -eyePosition * onPlane;
  toLamp = (vec3(0.0, 1.0, -3.0) - eyePosition) * onPlane;
  gl_Position = ftransform();
}
