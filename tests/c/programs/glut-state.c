/* Checks what needs no user: modes, queries, timers, text, shapes and mistakes. Each line is a name and what was found. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <stdio.h>

static int idles, start;

static void pixel(const char *name, int x, int y) {
  unsigned char color[4];
  glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, color);
  printf("%s %d %d %d\n", name, color[0], color[1], color[2]);
}

static void open_window(const char *modes) {
  glutInitDisplayString(modes);
  glutCreateWindow(modes);
  glOrtho(0, 32, 0, 32, -32, 32);
}

static void modes(void) {
  open_window("rgb double depth>=16 stencil acc samples>=2");
  printf("mode %d %d %d %d %d\n", glutGet(GLUT_WINDOW_DOUBLEBUFFER), glutGet(GLUT_WINDOW_DEPTH_SIZE),
         glutGet(GLUT_WINDOW_STENCIL_SIZE), glutGet(GLUT_WINDOW_ACCUM_RED_SIZE) > 0, glutGet(GLUT_WINDOW_NUM_SAMPLES));
  glRectf(0, 0, 4.5f, 32);
  pixel("half covered", 4, 4);
  glutDestroyWindow(glutGetWindow());

  open_window("index single");
  glutSetColor(20, 1, 0, 0.5f);
  printf("index %d %d %g\n", glutGet(GLUT_WINDOW_RGBA), glutGet(GLUT_WINDOW_COLORMAP_SIZE), glutGetColor(20, GLUT_BLUE));
  glutDestroyWindow(glutGetWindow());

  glutInitDisplayMode(GLUT_DOUBLE);
  glutInitDisplayString("rgb num=2");
  printf("possible %d", glutGet(GLUT_DISPLAY_MODE_POSSIBLE));
  glutInitDisplayString(NULL);
  printf(" %d %d\n", glutGet(GLUT_DISPLAY_MODE_POSSIBLE), glutGet(GLUT_INIT_DISPLAY_MODE) == GLUT_DOUBLE);
}

static void text(void) {
  unsigned char rows[13][8];
  float at[16];
  int length;
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
  glRasterPos2i(0, 2);
  glutBitmapCharacter(GLUT_BITMAP_8_BY_13, 'L');
  glReadPixels(0, 0, 8, 13, GL_RED, GL_UNSIGNED_BYTE, rows);
  for (int y = 3; y >= 1; y--) {
    for (int x = 0; x < 8; x++) putchar(rows[y][x] ? '#' : '.');
    putchar(y > 1 ? ' ' : '\n');
  }
  glRasterPos2i(1, 30);
  glutBitmapString(GLUT_BITMAP_HELVETICA_12, (const unsigned char *)"ab\nW");
  glGetFloatv(GL_CURRENT_RASTER_POSITION, at);
  glGetIntegerv(GL_UNPACK_ROW_LENGTH, &length);
  printf("raster %g %g, row length %d\n", at[0], at[1], length);

  glPushMatrix();
  glLoadIdentity();
  glutStrokeString(GLUT_STROKE_MONO_ROMAN, (const unsigned char *)"ab\nc");
  glGetFloatv(GL_MODELVIEW_MATRIX, at);
  printf("stroke %.2f %.2f\n", at[12], at[13]);
  glPopMatrix();

  void *fonts[] = {GLUT_BITMAP_8_BY_13,      GLUT_BITMAP_9_BY_15,      GLUT_BITMAP_TIMES_ROMAN_10, GLUT_BITMAP_TIMES_ROMAN_24,
                   GLUT_BITMAP_HELVETICA_10, GLUT_BITMAP_HELVETICA_12, GLUT_BITMAP_HELVETICA_18};
  const unsigned char *words = (const unsigned char *)"The quick, brown Fox: 42!\nshort";
  printf("lengths");
  for (int i = 0; i < 7; i++) printf(" %d/%d", glutBitmapLength(fonts[i], words), glutBitmapHeight(fonts[i]));
  printf(" %d %d\n", glutStrokeLength(GLUT_STROKE_ROMAN, words), glutStrokeLength(GLUT_STROKE_MONO_ROMAN, words));
}

static void shapes(void) {
  static const unsigned char red[3 * 3] = {255, 0, 0, 255, 0, 0, 255, 0, 0};
  static const short corners[] = {0, 0, 8, 0, 0, 8};
  glEnableClientState(GL_VERTEX_ARRAY);
  glEnableClientState(GL_COLOR_ARRAY);
  glVertexPointer(2, GL_SHORT, 0, corners);
  glColorPointer(3, GL_UNSIGNED_BYTE, 0, red);
  glNewList(1, GL_COMPILE);
  glutSolidTeapot(6);
  glEndList();
  glColor3f(0, 0, 1);
  glPushMatrix();
  glTranslatef(20, 20, 0);
  glCallList(1);
  glutSolidCube(1);
  glPopMatrix();
  glDrawArrays(GL_TRIANGLES, 0, 3);
  pixel("teapot", 23, 20);
  pixel("own arrays", 3, 3);
}

static void shaded_shape(void) {
  const char *source = "attribute vec3 place, normal;"
                       "void main() { gl_Position = vec4(place, 1); gl_FrontColor = vec4(abs(normal), 1); }";
  GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();
  GLint enabled;
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glAttachShader(program, shader);
  glLinkProgram(program);
  glUseProgram(program);
  glutSetVertexAttribCoord3(glGetAttribLocation(program, "place"));
  glutSetVertexAttribNormal(glGetAttribLocation(program, "normal"));
  glutSolidCube(0.2);
  glUseProgram(0);
  pixel("shaded cube", 14, 14);
  glGetVertexAttribiv(1, GL_VERTEX_ATTRIB_ARRAY_ENABLED, &enabled);
  printf("attribute left on %d\n", enabled);
}

static void warning(const char *format, va_list arguments) {
  printf("warning: ");
  vprintf(format, arguments);
  putchar('\n');
}

static void timer(int due, void *start) {
  printf("timer %d, early %d\n", due, glutGet(GLUT_ELAPSED_TIME) - *(int *)start < due);
  if (due == 60) glutLeaveMainLoop();
}

static void idle(void) {
  if (++idles < 3) return;
  glutIdleFunc(NULL);
  start = glutGet(GLUT_ELAPSED_TIME);
  glutTimerFuncUcall(60, timer, 60, &start);
  glutTimerFuncUcall(20, timer, 20, &start);
}

static void display(void) { pixel("read in display", 23, 20); }

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  printf("arguments %d %s, size %d\n", argc, argv[1], glutGet(GLUT_INIT_WINDOW_WIDTH));
  glutInitWarningFunc(warning);
  glutSolidCube(1);
  modes();
  open_window("rgb");
  text();
  shapes();
  shaded_shape();
  glutSetWindow(99);
  glutSolidSphere(1, 100000, 100000);
  glutStrokeCharacter(GLUT_BITMAP_9_BY_15, 'a');
  glutGameModeString("100%s");
  printf("extensions %d %d\n", glutExtensionSupported("GL_ARB_multitexture"), glutExtensionSupported("GL_ARB_multi"));

  glutDisplayFunc(display);
  glutMainLoopEvent();
  glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_GLUTMAINLOOP_RETURNS);
  glutIdleFunc(idle);
  start = glutGet(GLUT_ELAPSED_TIME);
  glutTimerFuncUcall(0, timer, 0, &start);
  glutMainLoop();
  printf("idles %d, window %d\n", idles, glutGetWindow());
  return 0;
}
