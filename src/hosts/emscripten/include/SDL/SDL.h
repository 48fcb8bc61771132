/* Emscripten's SDL 1 has the headers of 1.3. This puts back what programs for 1.2 miss in them. */

/* SDL_PixelFormat's alpha goes after its last shift, where only fields that Emscripten never reads are moved. */
#define Ashift Ashift, alpha
#include_next <SDL/SDL_pixels.h>
#undef Ashift

#include_next <SDL/SDL.h>

#ifndef SDL_GL_SWAP_CONTROL
#define SDL_GL_SWAP_CONTROL ((SDL_GLattr)100)
#define SDL_OPENGLBLIT (SDL_OPENGL | 8)
#endif
