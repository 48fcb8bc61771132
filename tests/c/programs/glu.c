/* Prints what GLU gives through pointers and callbacks. None of it needs a window. */
#include <GL/glu.h>
#include <stdio.h>
#include <stdlib.h>

typedef void (*Callback)(void);

static void print_error(GLenum code) { printf("error %u %s\n", code, gluErrorString(code) ? "has words" : "has none"); }
static void count_vertex(void *vertex, int *count) { *count += ((GLdouble *)vertex)[0] == 1 ? 100 : 1; }
static void print_color(GLfloat *color, char *name) { printf("%s %g", name, color[0]); }
static void print_point(GLfloat *point) { printf(" at %g %g %g\n", point[0], point[1], point[2]); }

static void combine(GLdouble coords[3], GLdouble *sources[4], GLfloat weights[4], GLdouble **made, int *count) {
  /* This much makes the memory grow during the callback. */
  GLdouble *vertex = malloc(40 << 20);
  vertex[0] = 0;
  for (int i = 0; i < 4; i++) vertex[0] += weights[i] * sources[i][0];
  printf("crossing %g %g, from sources %g\n", coords[0], coords[1], vertex[0]);
  *made = vertex;
}

static void tessellate(void) {
  static GLdouble tie[4][3] = {{0, 0, 0}, {2, 4, 0}, {2, 0, 0}, {0, 4, 0}};
  GLUtesselator *tess = gluNewTess();
  GLdouble rule;
  int count = 0;
  gluTessCallback(tess, GLU_TESS_VERTEX_DATA, (Callback)count_vertex);
  gluTessCallback(tess, GLU_TESS_COMBINE_DATA, (Callback)combine);
  gluTessCallback(tess, GLU_TESS_ERROR, (Callback)print_error);
  gluTessProperty(tess, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
  gluGetTessProperty(tess, GLU_TESS_WINDING_RULE, &rule);
  gluTessBeginPolygon(tess, &count);
  gluTessBeginContour(tess);
  for (int i = 0; i < 4; i++) gluTessVertex(tess, tie[i], tie[i]);
  gluTessEndPolygon(tess);
  gluDeleteTess(tess);
  printf("rule %g, vertices %d\n", rule, count);
}

static void sample_curve(void) {
  GLfloat knots[] = {0, 0, 1, 1}, points[] = {0, 2, 4, 8, 8, 8}, colors[] = {0, 0, 0, 1, 1, 0, 0, 1}, step;
  GLUnurbs *nurbs = gluNewNurbsRenderer();
  gluNurbsProperty(nurbs, GLU_NURBS_MODE, GLU_NURBS_TESSELLATOR);
  gluNurbsProperty(nurbs, GLU_AUTO_LOAD_MATRIX, GL_FALSE);
  gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
  gluNurbsProperty(nurbs, GLU_U_STEP, 1.5);
  gluGetNurbsProperty(nurbs, GLU_U_STEP, &step);
  printf("step %g\n", step);
  gluNurbsCallbackData(nurbs, "red");
  gluNurbsCallback(nurbs, GLU_NURBS_COLOR_DATA, (Callback)print_color);
  gluNurbsCallback(nurbs, GLU_NURBS_VERTEX, (Callback)print_point);
  gluNurbsCallback(nurbs, GLU_NURBS_ERROR, (Callback)print_error);
  gluBeginCurve(nurbs);
  gluNurbsCurve(nurbs, 4, knots, 4, colors, 2, GL_MAP1_COLOR_4);
  gluNurbsCurve(nurbs, 4, knots, 3, points, 2, GL_MAP1_VERTEX_3);
  gluEndCurve(nurbs);
  gluEndSurface(nurbs);
  gluDeleteNurbsRenderer(nurbs);
}

int main(void) {
  GLdouble identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1}, x, y, z;
  GLint viewport[] = {10, 20, 100, 200};
  GLUquadric *quadric = gluNewQuadric();
  int found = gluProject(0.5, -0.5, 0, identity, identity, viewport, &x, &y, &z);
  printf("project %d: %g %g %g\n", found, x, y, z);
  found = gluUnProject(x, y, z, identity, identity, viewport, &x, &y, &z);
  printf("unproject %d: %g %g %g\n", found, x, y, z);
  printf("version %s %d\n", gluGetString(GLU_VERSION),
         gluCheckExtension((const GLubyte *)"GLU_EXT_nurbs_tessellator", gluGetString(GLU_EXTENSIONS)));
  gluQuadricCallback(quadric, GLU_ERROR, (Callback)print_error);
  gluQuadricNormals(quadric, GL_SMOOTH);
  gluDeleteQuadric(quadric);
  tessellate();
  sample_curve();
  return 0;
}
