// GLEW. The linker has found the functions, so only the questions about them are left.
import type { Library } from '../runtime/calls.js';
import { hasContext } from '../runtime/contexts.js';
import { constantString, readString } from '../runtime/memory.js';
import { hasExtension, isExtensionSupported } from './window.js';

const ERRORS = ['No error', 'Missing GL version'];
/** From GLEW_VERSION on. It is the version of Emscripten's header. */
const VERSION_STRINGS = ['1.10.0', '1', '10', '0'];

const isSupported = (name: string): boolean => /^GL_VERSION_(1_[1-5]|1_2_1|2_[01])$/.test(name) || hasExtension(name);

export default {
  glewInit: () => (hasContext() ? 0 : 1),
  glewIsSupported: (names) => (readString(names).match(/\S+/g) ?? []).every(isSupported),
  glewGetExtension: isExtensionSupported,
  glewGetErrorString: (error) => constantString(ERRORS[error] ?? 'Unknown error'),
  glewGetString: (name) => (VERSION_STRINGS[name - 1] ? constantString(VERSION_STRINGS[name - 1]) : 0),
} satisfies Library;
