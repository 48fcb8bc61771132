/* Emscripten's sleeps spin, which freezes the page. tilegl's let it run. */
#pragma redefine_extname sleep tilegl_sleep
#pragma redefine_extname usleep tilegl_usleep
#include_next <unistd.h>
