/* A first texturing lesson, as it would be written for a desktop. Nothing in it knows of the web.
 *
 *   npx tilegl-cc teapot.c -lglut -lGLU -lGL -o teapot.html
 */
#include <GL/glut.h>

enum { SIDE = 64 };

static float turn = 30, tilt = 20;
static int last_x, last_y, is_wire;

static void make_texture(void) {
  static const GLubyte glazes[2][3] = {{245, 235, 212}, {33, 158, 163}};
  static GLubyte texels[SIDE][SIDE][3];
  for (int t = 0; t < SIDE; t++)
    for (int s = 0; s < SIDE; s++)
      for (int i = 0; i < 3; i++) texels[t][s][i] = glazes[(s / 16 + t / 16) % 2][i];
  gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGB, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, texels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  glEnable(GL_TEXTURE_2D);
}

static void display(void) {
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
  glLoadIdentity();
  glTranslatef(0, 0, -5);
  glRotatef(tilt, 1, 0, 0);
  glRotatef(turn, 0, 1, 0);
  if (is_wire) glutWireTeapot(1);
  else glutSolidTeapot(1);
  glutSwapBuffers();
}

static void reshape(int width, int height) {
  glViewport(0, 0, width, height);
  glMatrixMode(GL_PROJECTION);
  glLoadIdentity();
  gluPerspective(35, (double)width / height, 1, 10);
  glMatrixMode(GL_MODELVIEW);
}

static void press(int button, int state, int x, int y) {
  last_x = x;
  last_y = y;
}

static void drag(int x, int y) {
  turn += 0.5f * (x - last_x);
  tilt += 0.5f * (y - last_y);
  press(0, 0, x, y);
  glutPostRedisplay();
}

static void choose(int entry) {
  is_wire = entry;
  glutPostRedisplay();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_MULTISAMPLE);
  glutInitWindowSize(640, 480);
  glutCreateWindow("Teapot");
  make_texture();
  glClearColor(0.08f, 0.11f, 0.15f, 1);
  glEnable(GL_DEPTH_TEST);
  glEnable(GL_LIGHTING);
  glEnable(GL_LIGHT0);
  glEnable(GL_COLOR_MATERIAL);
  glutCreateMenu(choose);
  glutAddMenuEntry("Solid", 0);
  glutAddMenuEntry("Wire", 1);
  glutAttachMenu(GLUT_RIGHT_BUTTON);
  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutMouseFunc(press);
  glutMotionFunc(drag);
  glutMainLoop();
}
