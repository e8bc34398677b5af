// Deno's permissions, asked about before each use so that Deno never prompts.
const grantedWhole: Record<string, boolean | undefined> = {};

export function isGranted(descriptor: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(descriptor).state === "granted";
}

/** Fails as Deno would with prompts turned off. A prompt would name a temporary file, or stall a build. */
export function need(name: "read" | "write" | "run", given: string): string {
  const target = name !== "run" && given.includes("/..") ? withoutLinksBeforeDots(given) : given;
  grantedWhole[name] ??= isGranted({ name });
  if (grantedWhole[name]) return target;
  if (target === "" || isGranted(name === "run" ? { name, command: target } : { name, path: target })) return target;
  throw new Deno.errors.NotCapable(`Requires the --allow-${name} flag`);
}

/**
 * Replaces each link that `..` follows with its real path. Without `--allow-all`, Deno cancels `link/..` as text,
 * which would lead to another folder than it does on the disk.
 */
function withoutLinksBeforeDots(path: string): string {
  // Windows itself cancels them as text.
  if (Deno.build.os === "windows") return path;
  return path.split(/(?=\/\.\.(?:\/|$))/).reduce((before, rest) => {
    // A leading `../..` holds no link, and looking at it may need a permission that the rest does not.
    const hasName = /[^./]|\.{3}/.test(before);
    const isLink = hasName && isGranted({ name: "read", path: before }) && Deno.lstatSync(before).isSymlink;
    return (isLink ? Deno.realPathSync(before) : before) + rest;
  });
}
