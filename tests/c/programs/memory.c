/* Each kind of pointer that OpenGL keeps or fills, with the memory growing in between. */
#include "window.h"
#include <emscripten/heap.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const GLfloat corners[] = {-1, -1, 3, -1, -1, 3};
static GLubyte colors[] = {10, 20, 30, 10, 20, 30, 10, 20, 30};

static void grow(void) {
  size_t before = emscripten_get_heap_size();
  emscripten_resize_heap(before + 65536);
  if (emscripten_get_heap_size() == before) puts("the memory did not grow");
}

static void arrays(void) {
  static const GLfloat interleaved[] = {0, 1, 0, -1, -1, 0, 0, 1, 0, 3, -1, 0, 0, 1, 0, -1, 3, 0};
  const GLushort indices[] = {0, 1, 2};
  const void *lists[] = {indices};
  const GLsizei counts[] = {3};
  void *pointer;
  int i;
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  glVertexPointerEXT(2, GL_FLOAT, 0, 3, corners);
  glColorPointer(3, GL_UNSIGNED_BYTE, 0, colors);
  glLockArraysEXT(0, 3);
  grow();
  glDrawArrays(GL_TRIANGLES, 0, 3);
  glUnlockArraysEXT();
  print_pixel("arrays", 1, 1);

  glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
  glInterleavedArrays(GL_C3F_V3F, 0, interleaved);
  grow();
  glMultiDrawElements(GL_TRIANGLES, counts, GL_UNSIGNED_SHORT, lists, 1);
  print_pixel("interleaved", 1, 1);
  glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
  printf("offset %d\n", (int)((GLfloat *)pointer - interleaved));
  glPopClientAttrib();

  memset(colors, 40, sizeof colors);
  glBegin(GL_TRIANGLES);
  for (i = 0; i < 3; i++) {
    grow();
    glArrayElement(i);
  }
  glEnd();
  print_pixel("popped", 1, 1);

  glNewList(1, GL_COMPILE);
  glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_SHORT, indices);
  glDrawPixels(1, 1, GL_RGB, GL_UNSIGNED_BYTE, colors);
  glEndList();
  memset(colors, 50, sizeof colors);
  glClear(GL_COLOR_BUFFER_BIT);
  grow();
  glCallList(1);
  print_pixel("list", 0, 0);
}

static void buffers(void) {
  GLuint names[2];
  GLubyte *mapped;
  void *pointer;
  glGenBuffersARB(2, names);
  glBindBuffer(GL_ARRAY_BUFFER, names[0]);
  glBufferData(GL_ARRAY_BUFFER, 13, NULL, GL_STATIC_DRAW);
  mapped = glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY);
  grow();
  memset(mapped + 4, 60, 9);
  glGetBufferPointerv(GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER, &pointer);
  printf("mapping %d %d\n", pointer == mapped, glUnmapBuffer(GL_ARRAY_BUFFER));
  glColorPointer(3, GL_UNSIGNED_BYTE, 0, (void *)4);
  glDrawArrays(GL_TRIANGLES, 0, 3);

  glBindBuffer(GL_PIXEL_PACK_BUFFER, names[1]);
  glBufferData(GL_PIXEL_PACK_BUFFER, 8, NULL, GL_STREAM_READ);
  glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)4);
  mapped = glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
  printf("pixel buffer %d %d\n", mapped[0], mapped[4]);
  glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
  glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

static void results(void) {
  GLuint hits[8] = {0, 0, 0, 0, 77}, query, samples = 0;
  GLfloat tokens[4];
  int count;
  glSelectBuffer(8, hits);
  glRenderMode(GL_SELECT);
  glPushName(0xF0000001u);
  grow();
  glRectf(-1, -1, 1, 1);
  count = glRenderMode(GL_RENDER);
  printf("select %d %x %d\n", count, hits[3], hits[4]);

  glFeedbackBuffer(4, GL_2D, tokens);
  glRenderMode(GL_FEEDBACK);
  grow();
  glPassThrough(2.5f);
  count = glRenderMode(GL_RENDER);
  printf("feedback %d %g\n", count, tokens[1]);

  glGenQueries(1, &query);
  glBeginQuery(GL_SAMPLES_PASSED, query);
  glRectf(-1, -1, 0, 1);
  glEndQuery(GL_SAMPLES_PASSED);
  glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
  printf("samples %u\n", samples);
}

/* With an imaging stage on, a copy waits for the GPU. */
static void imaging(void) {
  GLubyte texel[4];
  glColor3ub(200, 0, 0);
  glRectf(-1, -1, 1, 1);
  glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 0.5f);
  glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 1, 1, 0);
  glPixelTransferf(GL_POST_COLOR_MATRIX_RED_SCALE, 1);
  glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texel);
  printf("copied %d\n", texel[0]);
}

/* Vertex calls that are queued keep their order among those that are not, also past the queue's length. */
static void vertices(void) {
  static GLfloat fed[2000 * 12];
  const GLfloat green[] = {0, 1, 0};
  int i, wrong = 0;
  glFeedbackBuffer(2000 * 12, GL_3D_COLOR_TEXTURE, fed);
  glRenderMode(GL_FEEDBACK);
  glBegin(GL_POINTS);
  for (i = 0; i < 2000; i++) {
    glColor4ub(i, 0, 0, 51);
    if (i > 1000 && i % 7 == 0) glColor3fv(green);
    glTexCoord2i(-i, 3);
    glVertex2d(0.25, -0.5);
  }
  glEnd();
  glRenderMode(GL_RENDER);
  for (i = 0; i < 2000; i++) {
    const GLfloat *point = fed + 12 * i;
    int is_green = i > 1000 && i % 7 == 0;
    const GLfloat wanted[] = {5, 2, 0.5f, is_green ? 0 : i % 256 / 255.0, is_green, 0, is_green ? 1 : 0.2f, -i, 3, 0, 1};
    wrong += memcmp(point + 1, wanted, sizeof wanted) != 0;
  }
  printf("wrong vertices %d\n", wrong);
}

static void say_goodbye(void) { printf("error %d", glGetError()); }

int main(void) {
  open_window(8, 8);
  atexit(say_goodbye);
  arrays();
  buffers();
  usleep(1000);
  nanosleep(&(struct timespec){0, 1000000}, NULL);
  results();
  imaging();
  vertices();
  return 0;
}
