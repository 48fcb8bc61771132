/* The C side of c-vertices.mjs. It draws a frame whenever the page asks, and reports its milliseconds. */
#include <GLFW/glfw3.h>
#include <emscripten.h>

static float data[VERTICES * 8];

EMSCRIPTEN_KEEPALIVE float *vertex_data(void) { return data; }

static void draw(void) {
  glBegin(GL_TRIANGLES);
  for (const float *v = data; v < data + VERTICES * 8; v += 8) {
    glColor3f(v[0], v[1], v[2]);
    glTexCoord2f(v[3], v[4]);
    glVertex3f(v[5], v[6], v[7]);
  }
  glEnd();
}

EM_ASYNC_JS(void, report_and_wait, (double milliseconds), { await reportAndWait(milliseconds); });

int main(void) {
  glfwInit();
  glfwWindowHint(GLFW_DOUBLEBUFFER, 0);
  glfwMakeContextCurrent(glfwCreateWindow(SIDE, SIDE, "Vertices", 0, 0));
  for (double time = 0;;) {
    report_and_wait(time);
    time = emscripten_get_now();
    draw();
    glGetError();
    time = emscripten_get_now() - time;
    glFinish();
  }
}
