#include "freeglut_std.h"
