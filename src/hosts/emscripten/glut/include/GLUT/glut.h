/* The name that the header has on macOS. */
#include "../GL/freeglut_std.h"
