import type { CanvasHook } from '../../gl/canvas-hook.js';

/** Why a canvas has no frame to give. */
export type Cause =
  | 'notCanvas'
  | 'insecurePage'
  | 'noAdapter'
  | 'noContext'
  | 'destroyed'
  | 'noSize'
  | 'notFlushed'
  | 'resized'
  | 'blank'
  | 'unreadable';

/** A cause, with what was found in the page. */
export interface Fault {
  cause: Cause;
  detail?: string;
}

/** A frame in a form that crosses from the page quickly: a list of numbers would take seconds. */
export interface EncodedFrame {
  width: number;
  height: number;
  hasAlpha: boolean;
  base64: string;
}

/** Looks once. It is sent to the page as text, so it can use nothing outside its own body. */
export async function readCanvas(canvas: Element, allowBlank: boolean): Promise<EncodedFrame | Fault> {
  if (!(canvas instanceof HTMLCanvasElement)) return { cause: 'notCanvas', detail: canvas.localName };
  const hook: CanvasHook | undefined = Reflect.get(canvas, Symbol.for('tilegl'));
  if (!hook) {
    if (!isSecureContext) return { cause: 'insecurePage', detail: location.href };
    return {
      cause: (await navigator.gpu?.requestAdapter({ featureLevel: 'compatibility' })) ? 'noContext' : 'noAdapter',
    };
  }
  if (hook.isDestroyed()) return { cause: 'destroyed' };
  const { width, height } = canvas;
  if (width * height === 0) return { cause: 'noSize', detail: `${width}×${height}` };

  const picture = await hook.readPresented().catch((error: Error) => error.message);
  if (typeof picture === 'string') return { cause: 'unreadable', detail: picture };
  if (!picture) return { cause: 'notFlushed' };
  if (picture.width !== width || picture.height !== height) {
    return { cause: 'resized', detail: `from ${picture.width}×${picture.height} to ${width}×${height}` };
  }
  if (!allowBlank && picture.pixels.every((byte) => byte === 0)) return { cause: 'blank' };

  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(new Blob([picture.pixels]));
  });
  return { width, height, hasAlpha: hook.hasAlpha, base64: String(reader.result).split(',')[1] };
}
