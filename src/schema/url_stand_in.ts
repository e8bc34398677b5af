// As it loads, the validator makes a URL of the page's location. That throws in a worker from a blob on a server with a
// port, and in a realm without `URL`, and the whole library would then fail to load. inlay gives each schema an address
// of its own, so the result does not matter: in those places, `URL` is a stand-in until `restoreUrl`.
const { location } = globalThis as { location?: { protocol: string } };
const original = Object.getOwnPropertyDescriptor(globalThis, "URL");
const wouldThrow = !original || location?.protocol === "blob:";

if (wouldThrow) Object.defineProperty(globalThis, "URL", { value: class {}, configurable: true });

export function restoreUrl(): void {
  if (!wouldThrow) return;
  if (original) Object.defineProperty(globalThis, "URL", original);
  else Reflect.deleteProperty(globalThis, "URL");
}
