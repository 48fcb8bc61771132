/* Emscripten's glew.h, with what GLEW's own includes besides. */
#ifndef TILEGL_GLEW_H
#define TILEGL_GLEW_H

/* Mesa's glext.h is newer than the copy inside SDL_opengl.h, which Emscripten's header would take. */
#ifndef GL_GLEXT_PROTOTYPES
#define GL_GLEXT_PROTOTYPES 1
#endif
#include <GL/gl.h>
#include_next <GL/glew.h>

#ifndef GLEW_NO_GLU
#include <GL/glu.h>
#endif

#endif
