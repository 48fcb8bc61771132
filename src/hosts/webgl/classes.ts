// WebGL's classes. Each stands on the browser's own, if there is one, so that `instanceof` holds with no global changed.

export type Class = { readonly name: string; readonly prototype: object };

export function defineClass(name: string, constants: Readonly<Record<string, number>> = {}): Class {
  const made = function illegal(): never {
    throw new TypeError(`${name} has no constructor`);
  };
  const browsers: Class | undefined = Reflect.get(globalThis, name);
  Object.defineProperty(made, 'name', { value: name });
  Object.defineProperty(made.prototype, Symbol.toStringTag, { value: name, configurable: true });
  for (const [constant, value] of Object.entries(constants)) {
    for (const holder of [made, made.prototype]) Object.defineProperty(holder, constant, { value, enumerable: true });
  }
  if (browsers) {
    Object.setPrototypeOf(made.prototype, browsers.prototype);
    // Where this class takes the global's place, the objects of the browser's own contexts must still belong to it.
    const belongs = (value: object): boolean => Object.prototype.isPrototypeOf.call(browsers.prototype, value);
    Object.defineProperty(made, Symbol.hasInstance, { value: belongs });
  }
  return made;
}

// biome-ignore format: a list
const KINDS = [
  'Buffer', 'Framebuffer', 'Program', 'Renderbuffer', 'Shader', 'Texture', 'UniformLocation', 'VertexArrayObjectOES',
  'ActiveInfo', 'ShaderPrecisionFormat',
] as const;

export type Kind = (typeof KINDS)[number];

export const CLASSES = Object.fromEntries(KINDS.map((kind) => [kind, defineClass(`WebGL${kind}`)])) as Record<
  Kind,
  Class
>;

/** An object of a class, with read-only fields. */
export function instanceOf(kind: Kind, fields: object = {}): object {
  const instance = Object.create(CLASSES[kind].prototype);
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(instance, name, { value, enumerable: true });
  return instance;
}
