// What stands behind the objects that a page holds: a name in the context, and the little that only WebGL's rules ask.
import * as C from '../../core/constants.js';
import { invalidOperation } from '../../core/errors.js';
import { instanceOf, type Kind } from './classes.js';

export const objectsByHandle: WeakMap<object, GlObject> = new WeakMap();

export class GlObject {
  /** What the page holds. */
  readonly handle: object;
  isDeleted = false;
  /** What it was first bound to; for a shader, its type. */
  target = 0;

  constructor(
    /** Stands for one life of one context. */
    readonly owner: object,
    readonly kind: Kind,
    readonly name: number,
  ) {
    this.handle = instanceOf(kind);
    objectsByHandle.set(this.handle, this);
  }
}

/** A texture's level or a renderbuffer's pixels, as the page described them. */
export interface Image {
  width: number;
  height: number;
  format: number;
  type?: number;
  /** Depths start at 1 (section 4.1), which takes a clear once the image is in a frame buffer. */
  isFresh?: boolean;
}

export class Texture extends GlObject {
  private readonly images = new Map<number, Image>();

  imageAt(target: number, level: number): Image | undefined {
    return this.images.get((target << 8) + level);
  }

  setImage(target: number, level: number, image: Image): void {
    this.images.set((target << 8) + level, image);
  }

  get base(): Image | undefined {
    return this.imageAt(this.target === C.TEXTURE_2D ? C.TEXTURE_2D : C.TEXTURE_CUBE_MAP_POSITIVE_X, 0);
  }
}

export class Renderbuffer extends GlObject {
  image: Image = { width: 0, height: 0, format: C.RGBA4 };
}

export interface Attachment {
  object: Texture | Renderbuffer;
  /** RENDERBUFFER, TEXTURE_2D or a cube's face. */
  target: number;
}

export class Framebuffer extends GlObject {
  /** DEPTH_STENCIL_ATTACHMENT is a point of its own here (section 6.6). */
  readonly attachments = new Map<number, Attachment>();
}

export class Program extends GlObject {
  /** By type. */
  readonly shaders = new Map<number, GlObject>();
  /** Raised by each link, which ends the locations given before it. */
  links = 0;
  isLinked = false;
  /** A bit for each location that its attributes take. */
  attributes = 0;
  /** The target and the location of each sampler, once a draw has asked. */
  samplers: [target: number, location: number][] | undefined;
}

/** Its name is the location. */
export class UniformLocation extends GlObject {
  readonly link: number;

  constructor(
    readonly program: Program,
    location: number,
    readonly text: string,
  ) {
    super(program.owner, 'UniformLocation', location);
    this.link = program.links;
  }
}

export class VertexArray extends GlObject {
  /** By attribute. */
  readonly buffers: (GlObject | null)[] = [];
  elements: GlObject | null = null;
  /** A bit for each attribute that is enabled, that has a buffer, and that has a divisor. */
  enabled = 0;
  buffered = 0;
  instanced = 0;
}

export const handleOf = (object: GlObject | null | undefined): object | null => object?.handle ?? null;

export function requireOwn<Own extends GlObject>(owner: object, object: Own): Own {
  if (object.owner === owner) return object;
  throw invalidOperation(`the WebGL${object.kind} is from another context, or from before this one was lost`);
}

/** The name to bind or attach; 0 for null. */
export function liveName(owner: object, object: GlObject | null): number {
  if (object && requireOwn(owner, object).isDeleted) throw invalidOperation(`the WebGL${object.kind} is deleted`);
  return object?.name ?? 0;
}

/** Marks an object as deleted, and says whether there is anything to delete. */
export function markDeleted<Own extends GlObject>(owner: object, object: Own | null): object is Own {
  if (!object || requireOwn(owner, object).isDeleted) return false;
  object.isDeleted = true;
  return true;
}

/** What `isBuffer` and its like answer: an object exists from when it is first bound. */
export const exists = (owner: object, object: GlObject | null): boolean =>
  object?.owner === owner && object.target !== 0 && !object.isDeleted;
