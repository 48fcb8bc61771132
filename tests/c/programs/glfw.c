/* A loop of the program's own, with callbacks that wait for the GPU. */
#include <GL/glew.h>
#include "window.h"

static int is_polling;

static void on_key(GLFWwindow *window, int key, int scancode, int action, int mods) {
  if (action != GLFW_PRESS) return;
  if (key == GLFW_KEY_ESCAPE) glfwSetWindowShouldClose(window, 1);
  if (key == GLFW_KEY_S) glfwSetWindowSize(window, 120, 60);
  if (key == GLFW_KEY_UP) {
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    print_pixel(is_polling ? "up" : "not polling", 0, 0);
  }
}

static void on_button(GLFWwindow *window, int button, int action, int mods) {
  double x, y;
  glfwGetCursorPos(window, &x, &y);
  printf("button %d %d at %d %d\n", button, action, (int)x, (int)y);
}

static void on_scroll(GLFWwindow *window, double x, double y) { printf("scroll %g %g\n", x, y); }
static void on_size(GLFWwindow *window, int width, int height) { printf("size %d %d\n", width, height); }
static void on_error(int code, const char *text) { printf("%x %s\n", code, text); }

int main(void) {
  GLFWwindow *window;
  glfwSetErrorCallback(on_error);
  glfwInit();
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  if (open_window(8, 8) || glewInit() == GLEW_OK) return 1;
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 2);
  window = open_window(96, 48);
  if (glewInit() != GLEW_OK) return 2;
  printf("glew %d %d %d\n", GLEW_ARB_multitexture, GLEW_ARB_compute_shader, glewIsSupported("GL_VERSION_2_0 GL_EXT_bgra"));
  glfwSetKeyCallback(window, on_key);
  glfwSetMouseButtonCallback(window, on_button);
  glfwSetScrollCallback(window, on_scroll);
  glfwSetFramebufferSizeCallback(window, on_size);
  glClearColor(1, 0, 0, 1);
  while (!glfwWindowShouldClose(window)) {
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(0, 0, 1, 1);
    glfwSwapBuffers(window);
    is_polling = 1;
    glfwWaitEvents();
    is_polling = 0;
  }
  glfwTerminate();
  exit(3);
}
