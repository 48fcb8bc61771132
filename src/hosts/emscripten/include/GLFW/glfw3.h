/* Older versions of Emscripten have GLFW 3.2. These are the hints of 3.3, none of which applies to a canvas. */
#include_next <GLFW/glfw3.h>

#ifndef GLFW_TRANSPARENT_FRAMEBUFFER
#define GLFW_CENTER_CURSOR 0x00020009
#define GLFW_TRANSPARENT_FRAMEBUFFER 0x0002000A
#define GLFW_FOCUS_ON_SHOW 0x0002000C
#define GLFW_SCALE_TO_MONITOR 0x0002200C
#define GLFW_COCOA_RETINA_FRAMEBUFFER 0x00023001
#define GLFW_COCOA_GRAPHICS_SWITCHING 0x00023003
#endif
