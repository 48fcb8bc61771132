// C++, in a loop with one buffer that only flushes, and then in Emscripten's own loop.
#include "window.h"
#include <emscripten.h>
#include <stdexcept>
#include <string>

static GLFWwindow *window;

static void frame() {
  static int count;
  glClearColor(0, ++count / 5.0f, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  print_pixel("frame", 0, 0);
  glfwSwapBuffers(window);
  if (count == 3) emscripten_force_exit(0);
}

int main() {
  glfwInit();
  glfwWindowHint(GLFW_DOUBLEBUFFER, 0);
  window = open_window(16, 16);
  glClearColor(1, 0, 1, 1);
  try {
    while (!glfwGetKey(window, GLFW_KEY_SPACE)) {
      glClear(GL_COLOR_BUFFER_BIT);
      glFlush();
    }
    throw std::runtime_error(std::string("<b>thrown</b>"));
  } catch (const std::exception &error) {
    print_pixel(error.what(), 0, 0);
  }
  emscripten_set_main_loop(frame, 0, 1);
}
