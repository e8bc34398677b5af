/**
 * Thrown by synchronous code that needs something not loaded yet: a group of filters, a secret behind a tag.
 * Rendering has no side effects, so whoever can wait does so and starts again. Never catch it anywhere else.
 */
export class Pending {
  constructor(readonly ready: Promise<unknown>) {}
}

/** Runs `attempt` until it no longer throws {@linkcode Pending}. */
export async function settle<T>(attempt: () => T): Promise<T> {
  for (;;) {
    try {
      return attempt();
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown;
      await thrown.ready;
    }
  }
}

/** Gives a module to synchronous code that seldom needs it. The first call throws {@linkcode Pending}. */
export function onDemand<T>(load: () => Promise<T>): () => T {
  let loaded: T | undefined;
  return () => {
    if (loaded === undefined) throw new Pending(load().then((module) => loaded = module));
    return loaded;
  };
}
