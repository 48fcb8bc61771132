import { invalidEnum } from '../../core/errors.js';
import { GLU } from './constants.js';

/** The calls with which a program asks what it may use. */
export interface StringCalls {
  /** GLU's VERSION or its EXTENSIONS; null for any other name. */
  getString(name: number): string | null;
  /** Whether `name` is a whole word of `extensions`, which is a list such as `gl.getString(gl.EXTENSIONS)`. */
  checkExtension(name: string, extensions: string | null): boolean;
}

/** `getString` throws GlError for an unknown name. */
export const stringCalls = (): StringCalls => ({
  getString(name) {
    if (name === GLU.VERSION) return '1.3';
    if (name === GLU.EXTENSIONS) return '';
    throw invalidEnum(`name is ${name}; it must be glu.VERSION or glu.EXTENSIONS`);
  },
  checkExtension: (name, extensions) =>
    name !== '' && typeof extensions === 'string' && extensions.split(' ').includes(name),
});
