/* A small GLFW window, and a way to print what is in it. */
#define GL_GLEXT_PROTOTYPES
#include <GLFW/glfw3.h>
#include <stdio.h>
#include <stdlib.h>

static GLFWwindow *open_window(int width, int height) {
  GLFWwindow *window;
  glfwInit();
  window = glfwCreateWindow(width, height, "A test", NULL, NULL);
  glfwMakeContextCurrent(window);
  return window;
}

static void print_pixel(const char *label, int x, int y) {
  GLubyte rgba[4] = {9, 9, 9, 9};
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
  printf("%s %d %d %d\n", label, rgba[0], rgba[1], rgba[2]);
}
