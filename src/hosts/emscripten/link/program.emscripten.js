// Joins tilegl's modules to Emscripten's runtime. This file and its like become part of the library that emcc links,
// where `define`, `existing` and `remove` are those of ./library-writer.ts. Old versions of emcc cannot parse `?.` or `??`.

// What is not defined again after this fails at link time, in place of reaching WebGL.
remove(/^(emscripten_)?gl(u|ut|ew)?[A-Z]|^emscripten_webgl_|^glfwOpenWindow|^\$GL__/);

// So do the toolkits' functions that do nothing but throw.
for (const name of Object.keys(library).filter((key) => /^(glfw|SDL_)/.test(key))) {
  if (/^(function[^{]*\{|\([^)]*\) => \{?)\s*(throw |abort\()/.test(String(library[name])))
    remove(new RegExp(`^${name}(__|$)`));
}

// Emscripten's GLFW and SDL ask this for a WebGL context. ../toolkits/ gives them tilegl's, so they get a token.
define(
  '$GL',
  '={ createContext: () => 1, getContext: () => ({ GLctx: {} }), makeContextCurrent() {}, deleteContext() {}, offscreenCanvases: {} }',
);

define(
  '$tileglProgram',
  () => ({
    options: Module,
    asyncify: Asyncify,
    memory: () => HEAPU8.buffer,
    malloc: (bytes) => _malloc(bytes),
    free: (address) => _free(address),
    functionAt: (pointer) => wasmTable.get(pointer),
    pointerTo: (run, signature) => addFunction(run, signature),
    enter: (pointer) => dynCall('ii', pointer, [0]),
    asCallback: (run) => callUserCallback(run),
    keepAlive: (isKept) => (isKept ? runtimeKeepalivePush() : runtimeKeepalivePop()),
    hasMainLoop() {
      const loop = typeof MainLoop === 'object' ? MainLoop : typeof Browser === 'object' && Browser.mainLoop;
      return Boolean(Object(loop).func);
    },
    exit: (status) => _exit(status),
    printError: (text) => err(text),
  }),
  [
    'malloc',
    'free',
    'exit',
    ...existing('$Asyncify $wasmTable $addFunction $dynCall $callUserCallback'),
    ...existing('$runtimeKeepalivePush $runtimeKeepalivePop'),
    ...existing('$HEAP8 $HEAPU8 $HEAP16 $HEAPU16 $HEAP32 $HEAPU32 $HEAPF32 $HEAPF64'),
  ],
);

// The modules are CommonJS, kept as text: Emscripten's optimiser would be slow on them, and old ones cannot parse them.
define('$tileglModules', '={}');
define(
  '$tileglLoad',
  (name, text) => {
    const module = { exports: {} };
    new Function('module', 'exports', 'require', text)(module, module.exports, (path) => tileglModules[path.slice(2)]);
    tileglModules[name] = module.exports;
    return module.exports;
  },
  ['$tileglModules'],
);
define('$tileglCurrent', '=(tilegl_core.attach(tileglProgram()), tilegl_core.current)', [
  '$tileglProgram',
  '$tilegl_core',
]);
