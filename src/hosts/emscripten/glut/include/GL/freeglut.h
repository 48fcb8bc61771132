#include "freeglut_ext.h"
