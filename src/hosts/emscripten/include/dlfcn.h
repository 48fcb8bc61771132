/* Loaders such as glad's open libGL by name. A program with modules of its own needs Emscripten's functions. */
#ifndef TILEGL_HAS_MODULES
#pragma redefine_extname dlopen tilegl_dlopen
#pragma redefine_extname dlsym tilegl_dlsym
#pragma redefine_extname dlclose tilegl_dlclose
#endif
#include_next <dlfcn.h>
