/* Prints every input callback, with a subwindow and a pop-up menu. */
#include <GL/freeglut.h>
#include <stdio.h>

static int top, sub, root_menu;

static void display(void) {
  glClearColor(glutGetWindow() == top, glutGetWindow() == sub, 0, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  glutSwapBuffers();
}

static void reshape(int width, int height) { printf("reshape %d: %d %d\n", glutGetWindow(), width, height); }
static void visibility(int state) { printf("visibility %d: %d\n", glutGetWindow(), state); }
static void entry(int state) { printf("entry %d: %d\n", glutGetWindow(), state); }
static void special(int key, int x, int y) { printf("special %d\n", key); }
static void key_up(unsigned char key, int x, int y) { printf("up %d\n", key); }
static void motion(int x, int y) { printf("motion %d %d\n", x, y); }
static void passive(int x, int y) { printf("passive %d %d\n", x, y); }
static void wheel(int wheel, int direction, int x, int y) { printf("wheel %d\n", direction); }
static void chosen(int value) { printf("chose %d in menu %d\n", value, glutGetMenu()); }
static void status(int state, int x, int y) { printf("status %d at %d %d\n", state, x, y); }
static void closed(void) { printf("closed %d\n", glutGetWindow()); }
static void joystick(unsigned int buttons, int x, int y, int z) { printf("joystick %u %d %d %d\n", buttons, x, y, z); }

static void mouse(int button, int state, int x, int y) {
  printf("mouse %d: %d %d at %d %d with %d\n", glutGetWindow(), button, state, x, y, glutGetModifiers());
}

static void key(unsigned char key, int x, int y) {
  printf("key %d at %d %d with %d\n", key, x, y, glutGetModifiers());
  if (key == 'r') glutReshapeWindow(150, 90);
  if (key == 'f') glutFullScreenToggle();
  if (key == 'c') glutSetCursor(GLUT_CURSOR_CROSSHAIR);
  if (key == 'w') glutWarpPointer(100, 50);
  if (key == 'j') glutForceJoystickFunc();
  if (key == 'd') glutDestroyWindow(sub);
  if (key == 'q') glutLeaveMainLoop();
  if (key == 'h') {
    glutSetWindow(sub);
    glutHideWindow();
  }
  if (key == 'g') {
    glutGameModeString("64x48:32@60");
    glutEnterGameMode();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
  }
  if (key == 'l') glutLeaveGameMode();
}

int main(int argc, char **argv) {
  glutInit(&argc, argv);
  glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
  glutInitWindowSize(200, 120);
  top = glutCreateWindow("Input <b>");
  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutKeyboardFunc(key);
  glutKeyboardUpFunc(key_up);
  glutIgnoreKeyRepeat(1);
  glutSpecialFunc(special);
  glutMouseFunc(mouse);
  glutMotionFunc(motion);
  glutPassiveMotionFunc(passive);
  glutMouseWheelFunc(wheel);
  glutJoystickFunc(joystick, 0);
  glutCloseFunc(closed);

  int colors = glutCreateMenu(chosen);
  glutAddMenuEntry("Red", 10);
  glutAddMenuEntry("Gr\xfcn", 11);
  root_menu = glutCreateMenu(chosen);
  glutAddMenuEntry("Removed", 0);
  glutAddMenuEntry("Changed", 0);
  glutAddSubMenu("Colours", colors);
  glutRemoveMenuItem(1);
  glutChangeToMenuEntry(1, "<i>Café</i>", 7);
  glutAttachMenu(GLUT_RIGHT_BUTTON);
  glutMenuStatusFunc(status);

  sub = glutCreateSubWindow(top, 120, 60, 40, 30);
  glutDisplayFunc(display);
  glutReshapeFunc(reshape);
  glutMouseFunc(mouse);
  glutEntryFunc(entry);
  glutVisibilityFunc(visibility);
  glutCloseFunc(closed);
  glutMainLoop();
  puts("glutMainLoop returned");
  return 1;
}
