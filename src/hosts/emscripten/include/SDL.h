/* Whichever SDL the build has chosen. Only SDL 1 has SDL_compat.h. */
#if __has_include(<SDL_compat.h>)
#include <SDL/SDL.h>
#else
#include_next <SDL.h>
#endif
