// Each toolkit's GetProcAddress. A program that links one gets all of OpenGL's functions; a name we lack gives NULL.

define(
  '$tileglProcAddress',
  (namePointer) => {
    if (!tileglProcAddress.byName) {
      const entries = tileglProcedures().flatMap((row) => row[2].split(' ').map((name) => [name, row]));
      tileglProcAddress.byName = new Map(entries);
    }
    const row = tileglProcAddress.byName.get(UTF8ToString(namePointer));
    return row ? addFunction(row[0], row[1]) : 0;
  },
  ['$tileglProcedures', ...existing('$addFunction $UTF8ToString')],
);

for (const toolkit of ['glut', 'glfw', 'glX', 'egl', 'SDL_GL_', 'emscripten_']) {
  define(`${toolkit}GetProcAddress`, (name) => tileglProcAddress(name), ['$tileglProcAddress']);
}
define('glXGetProcAddressARB', (name) => tileglProcAddress(name), ['$tileglProcAddress']);

// glad's own loader opens libGL and asks it for glXGetProcAddressARB. ../include/dlfcn.h sends those calls here.
define('tilegl_dlopen', (path) => Number(/^lib(Open)?GLX?[.-]/.test(UTF8ToString(path))), existing('$UTF8ToString'));
define('tilegl_dlclose', () => 0);
define(
  'tilegl_dlsym',
  (_library, name) =>
    /^glXGetProcAddress(ARB)?$/.test(UTF8ToString(name))
      ? addFunction(tileglProcAddress, 'ii')
      : tileglProcAddress(name),
  ['$tileglProcAddress'],
);
