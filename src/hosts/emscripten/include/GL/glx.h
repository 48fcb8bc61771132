/* A page has no X server. This is the part of GLX that programs use beside a toolkit. */
#ifndef TILEGL_GLX_H
#define TILEGL_GLX_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef void (*__GLXextFuncPtr)(void);
__GLXextFuncPtr glXGetProcAddress(const GLubyte *name);
__GLXextFuncPtr glXGetProcAddressARB(const GLubyte *name);

#ifdef __cplusplus
}
#endif

#endif
