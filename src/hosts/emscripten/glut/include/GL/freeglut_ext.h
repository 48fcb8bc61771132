/* freeglut's additions to GLUT, for tilegl. */
#ifndef TILEGL_FREEGLUT_EXT_H
#define TILEGL_FREEGLUT_EXT_H

#include "freeglut_std.h"
#include <stdarg.h>

/* Keyboard and spaceball */
#define GLUT_KEY_NUM_LOCK 109
#define GLUT_KEY_BEGIN 110
#define GLUT_KEY_DELETE 111
#define GLUT_KEY_SHIFT_L 112
#define GLUT_KEY_SHIFT_R 113
#define GLUT_KEY_CTRL_L 114
#define GLUT_KEY_CTRL_R 115
#define GLUT_KEY_ALT_L 116
#define GLUT_KEY_ALT_R 117
#define GLUT_KEY_SUPER_L 118
#define GLUT_KEY_SUPER_R 119
#define GLUT_ACTIVE_SUPER 8
#define GLUT_SPACEBALL_BUTTON_A 1
#define GLUT_SPACEBALL_BUTTON_B 2
#define GLUT_SPACEBALL_BUTTON_C 4
#define GLUT_SPACEBALL_BUTTON_D 8
#define GLUT_SPACEBALL_BUTTON_E 16

/* Display modes */
#define GLUT_AUX 4096
#define GLUT_AUX1 4096
#define GLUT_AUX2 8192
#define GLUT_AUX3 16384
#define GLUT_AUX4 32768
#define GLUT_CAPTIONLESS 1024
#define GLUT_BORDERLESS 2048
#define GLUT_SRGB 4096

/* Values of options */
#define GLUT_ACTION_EXIT 0
#define GLUT_ACTION_GLUTMAINLOOP_RETURNS 1
#define GLUT_ACTION_CONTINUE_EXECUTION 2
#define GLUT_CREATE_NEW_CONTEXT 0
#define GLUT_USE_CURRENT_CONTEXT 1
#define GLUT_FORCE_INDIRECT_CONTEXT 0
#define GLUT_ALLOW_DIRECT_CONTEXT 1
#define GLUT_TRY_DIRECT_CONTEXT 2
#define GLUT_FORCE_DIRECT_CONTEXT 3
#define GLUT_DEBUG 1
#define GLUT_FORWARD_COMPATIBLE 2
#define GLUT_CORE_PROFILE 1
#define GLUT_COMPATIBILITY_PROFILE 2
#define GLUT_HAS_MULTI 1
#define GLUT_APPSTATUS_PAUSE 1
#define GLUT_APPSTATUS_RESUME 2

/* glutGet and glutSetOption */
#define GLUT_INIT_STATE 124
#define GLUT_ACTION_ON_WINDOW_CLOSE 505
#define GLUT_WINDOW_BORDER_WIDTH 506
#define GLUT_WINDOW_BORDER_HEIGHT 507
#define GLUT_WINDOW_HEADER_HEIGHT 507
#define GLUT_VERSION 508
#define GLUT_RENDERING_CONTEXT 509
#define GLUT_DIRECT_RENDERING 510
#define GLUT_FULL_SCREEN 511
#define GLUT_SKIP_STALE_MOTION_EVENTS 516
#define GLUT_GEOMETRY_VISUALIZE_NORMALS 517
#define GLUT_STROKE_FONT_DRAW_JOIN_DOTS 518
#define GLUT_ALLOW_NEGATIVE_WINDOW_POSITION 519
#define GLUT_WINDOW_SRGB 125
#define GLUT_INIT_MAJOR_VERSION 512
#define GLUT_INIT_MINOR_VERSION 513
#define GLUT_INIT_FLAGS 514
#define GLUT_INIT_PROFILE 515

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*GLUTproc)(void);
GLUTproc glutGetProcAddress(const char *name);

void glutInitContextVersion(int major, int minor);
void glutInitContextFlags(int flags);
void glutInitContextProfile(int profile);
void glutSetOption(GLenum name, int value);
int *glutGetModeValues(GLenum name, int *count);

void glutMainLoopEvent(void);
void glutLeaveMainLoop(void);
void glutExit(void);
void glutFullScreenToggle(void);
void glutLeaveFullScreen(void);

void *glutGetWindowData(void);
void glutSetWindowData(void *data);
void *glutGetMenuData(void);
void glutSetMenuData(void *data);
void glutSetMenuFont(int menu, void *font);

int glutBitmapHeight(void *font);
void glutBitmapString(void *font, const unsigned char *string);
GLfloat glutStrokeHeight(void *font);
void glutStrokeString(void *font, const unsigned char *string);

void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks);
void glutWireCylinder(double radius, double height, GLint slices, GLint stacks);
void glutSolidRhombicDodecahedron(void);
void glutWireRhombicDodecahedron(void);
void glutSolidSierpinskiSponge(int levels, double offset[3], double scale);
void glutWireSierpinskiSponge(int levels, double offset[3], double scale);
void glutSetVertexAttribCoord3(GLint attribute);
void glutSetVertexAttribNormal(GLint attribute);
void glutSetVertexAttribTexCoord2(GLint attribute);

void glutMouseWheelFunc(void (*callback)(int wheel, int direction, int x, int y));
void glutPositionFunc(void (*callback)(int x, int y));
void glutCloseFunc(void (*callback)(void));
void glutWMCloseFunc(void (*callback)(void));
void glutMenuDestroyFunc(void (*callback)(void));
void glutMultiEntryFunc(void (*callback)(int id, int state));
void glutMultiButtonFunc(void (*callback)(int id, int x, int y, int button, int state));
void glutMultiMotionFunc(void (*callback)(int id, int x, int y));
void glutMultiPassiveFunc(void (*callback)(int id, int x, int y));
void glutInitContextFunc(void (*callback)(void));
void glutAppStatusFunc(void (*callback)(int state));
void glutInitErrorFunc(void (*callback)(const char *format, va_list arguments));
void glutInitWarningFunc(void (*callback)(const char *format, va_list arguments));

/* These hand `data` back to the callback. */
void glutDisplayFuncUcall(void (*callback)(void *data), void *data);
void glutOverlayDisplayFuncUcall(void (*callback)(void *data), void *data);
void glutReshapeFuncUcall(void (*callback)(int width, int height, void *data), void *data);
void glutKeyboardFuncUcall(void (*callback)(unsigned char key, int x, int y, void *data), void *data);
void glutKeyboardUpFuncUcall(void (*callback)(unsigned char key, int x, int y, void *data), void *data);
void glutSpecialFuncUcall(void (*callback)(int key, int x, int y, void *data), void *data);
void glutSpecialUpFuncUcall(void (*callback)(int key, int x, int y, void *data), void *data);
void glutMouseFuncUcall(void (*callback)(int button, int state, int x, int y, void *data), void *data);
void glutMotionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
void glutPassiveMotionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
void glutEntryFuncUcall(void (*callback)(int state, void *data), void *data);
void glutVisibilityFuncUcall(void (*callback)(int state, void *data), void *data);
void glutWindowStatusFuncUcall(void (*callback)(int state, void *data), void *data);
void glutSpaceballMotionFuncUcall(void (*callback)(int x, int y, int z, void *data), void *data);
void glutSpaceballRotateFuncUcall(void (*callback)(int x, int y, int z, void *data), void *data);
void glutSpaceballButtonFuncUcall(void (*callback)(int button, int state, void *data), void *data);
void glutButtonBoxFuncUcall(void (*callback)(int button, int state, void *data), void *data);
void glutDialsFuncUcall(void (*callback)(int dial, int value, void *data), void *data);
void glutTabletMotionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
void glutTabletButtonFuncUcall(void (*callback)(int button, int state, int x, int y, void *data), void *data);
void glutIdleFuncUcall(void (*callback)(void *data), void *data);
void glutMenuStatusFuncUcall(void (*callback)(int state, int x, int y, void *data), void *data);
void glutMouseWheelFuncUcall(void (*callback)(int wheel, int direction, int x, int y, void *data), void *data);
void glutPositionFuncUcall(void (*callback)(int x, int y, void *data), void *data);
void glutCloseFuncUcall(void (*callback)(void *data), void *data);
void glutWMCloseFuncUcall(void (*callback)(void *data), void *data);
void glutMenuDestroyFuncUcall(void (*callback)(void *data), void *data);
void glutMultiEntryFuncUcall(void (*callback)(int id, int state, void *data), void *data);
void glutMultiButtonFuncUcall(void (*callback)(int id, int x, int y, int button, int state, void *data), void *data);
void glutMultiMotionFuncUcall(void (*callback)(int id, int x, int y, void *data), void *data);
void glutMultiPassiveFuncUcall(void (*callback)(int id, int x, int y, void *data), void *data);
void glutInitContextFuncUcall(void (*callback)(void *data), void *data);
void glutAppStatusFuncUcall(void (*callback)(int state, void *data), void *data);
void glutInitErrorFuncUcall(void (*callback)(const char *format, va_list arguments, void *data), void *data);
void glutInitWarningFuncUcall(void (*callback)(const char *format, va_list arguments, void *data), void *data);
int glutCreateMenuUcall(void (*callback)(int value, void *data), void *data);
void glutTimerFuncUcall(unsigned int milliseconds, void (*callback)(int value, void *data), int value, void *data);
void glutJoystickFuncUcall(void (*callback)(unsigned int buttons, int x, int y, int z, void *data), int milliseconds,
                           void *data);

#ifdef __cplusplus
}
#endif
#endif
