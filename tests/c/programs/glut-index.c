/* The simplest kind of lesson: the default window, one buffer and no reshape callback, here with colour indices. */
#include <GLUT/glut.h>

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT);
  glIndexi(16);
  glRectf(-1, -1, 0, 1);
}

static void key(unsigned char key, int x, int y) {
  if (key == 'q') exit(0);
  if (key == 'f') glutFullScreen();
  glutSetColor(16, 0, 1, 1);
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_INDEX);
  glutCreateWindow("Indices");
  glutSetColor(16, 1, 0, 1);
  glutDisplayFunc(display);
  glutKeyboardFunc(key);
  glutMainLoop();
}
