// Short ways to say which rules a group of calls follows.
import type { GlError } from '../../core/errors.js';
import { STALE } from '../../draw/stale.js';
import type { Context } from '../context.js';
import type { CallRules } from './call.js';

export const compiled = (stales: number, more?: Partial<CallRules>): CallRules => ({
  stales,
  isCompiled: true,
  ...more,
});
export const immediate = (more?: Partial<CallRules>): CallRules => ({ stales: STALE.NOTHING, ...more });
export const returning = (value: unknown): CallRules => immediate({ refused: () => value });
export const rejected = (_: Context, error: GlError): Promise<never> =>
  Promise.reject(new Error(`tilegl: ${error.message}`));
export const settled = (c: Context, error: GlError): Promise<void> =>
  c.isDestroyed ? rejected(c, error) : Promise.resolve();
export const IN_PRIMITIVE = { isAllowedInPrimitive: true };
