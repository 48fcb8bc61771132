/* The shader calls that take or give text, under the core's names and ARB's. */
#include "window.h"

int main(void) {
  const char *vertex = "attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }";
  const char *parts[] = {"uniform vec4 tint[2]; and not this", "void main() { gl_FragColor = tint[1]; }"};
  const char *mistake = "void main() { gl_FragColor = missing; }";
  const GLint lengths[] = {21, -1};
  const GLfloat corners[] = {-1, -1, 3, -1, -1, 3}, tints[] = {0, 0, 0, 0, 0.2f, 0.4f, 1, 1};
  GLuint program, shaders[2];
  GLint status, length, size;
  GLenum type;
  char text[200];
  void *pointer;

  open_window(8, 8);
  program = glCreateProgramObjectARB();
  shaders[0] = glCreateShader(GL_VERTEX_SHADER);
  shaders[1] = glCreateShaderObjectARB(GL_FRAGMENT_SHADER);
  glShaderSource(shaders[1], 1, &mistake, NULL);
  glCompileShader(shaders[1]);
  glGetObjectParameterivARB(shaders[1], GL_OBJECT_COMPILE_STATUS_ARB, &status);
  glGetInfoLogARB(shaders[1], sizeof text, NULL, text);
  printf("mistake %d %d\n", status, __builtin_strstr(text, "missing") != NULL);

  glShaderSource(shaders[0], 1, &vertex, NULL);
  glShaderSourceARB(shaders[1], 2, parts, lengths);
  glGetShaderSource(shaders[1], 26, &length, text);
  printf("source %d %s\n", length, text);
  for (int i = 0; i < 2; i++) {
    glCompileShader(shaders[i]);
    glAttachObjectARB(program, shaders[i]);
  }
  glBindAttribLocation(program, 0, "corner");
  glLinkProgram(program);
  glUseProgram(program);
  glGetProgramiv(program, GL_LINK_STATUS, &status);
  printf("linked %d %d %d\n", status, glGetHandleARB(GL_PROGRAM_OBJECT_ARB) == program, glGetUniformLocation(program, "absent"));
  glGetActiveUniform(program, 0, 5, &length, &size, &type, text);
  printf("uniform %s %d %x\n", text, size, type);

  glUniform4fv(glGetUniformLocation(program, "tint"), 2, tints);
  glEnableVertexAttribArray(glGetAttribLocation(program, "corner"));
  glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, corners);
  glGetVertexAttribPointerv(0, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
  glDrawArrays(GL_TRIANGLES, 0, 3);
  printf("pointer %d, error %d\n", pointer == corners, glGetError());
  print_pixel("drawn", 1, 1);
  return 0;
}
