/** The GL objects whose `destroy` has been called. It lets a helper end with its context, with no public call for that. */
export const destroyedContexts: WeakSet<object> = new WeakSet();
