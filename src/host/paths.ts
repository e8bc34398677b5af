/** Path logic that never looks at the disk. Results have no trailing separator, unless they are a root. */
export interface Paths {
  readonly separator: string;
  join(...parts: string[]): string;
  /** The path less its last name. Nothing is normalized, since `link/..` is not `.` on the disk. */
  dirname(path: string): string;
  basename(path: string): string;
  normalize(path: string): string;
  isAbsolute(path: string): boolean;
  /** Where `path` leads from the folder `base`. */
  resolve(base: string, path: string): string;
  /** The way between two absolute paths: "" if they are the same, and `to` itself on another drive. */
  relative(from: string, to: string): string;
  /** Whether `path` is `folder` or lies beneath it. Both are absolute. */
  isInside(folder: string, path: string): boolean;
}

/** Group 1 of `rootPattern` is the drive or share, and group 2 the separator that makes a path absolute. */
function definePaths(separator: string, rootPattern: RegExp, fold: (name: string) => string): Paths {
  const isSeparator = (char: string): boolean => char === "/" || char === separator;
  const rootLength = (path: string): number => rootPattern.exec(path)![0].length;

  function parse(path: string): { drive: string; root: string; names: string[] } {
    const [whole, written, slash] = rootPattern.exec(path)!;
    const drive = written.replace(/(?<=[^\\/])[\\/]+|\//g, separator);
    const absolute = slash !== "" || drive.length > 2;
    const names: string[] = [];
    for (const name of path.slice(whole.length).replaceAll(separator, "/").split("/")) {
      if (name === "" || name === ".") continue;
      if (name !== "..") names.push(name);
      else if (names.length > 0 && names.at(-1) !== "..") names.pop();
      else if (!absolute) names.push(name);
    }
    return { drive, root: absolute ? drive + separator : drive, names };
  }

  function lastName(path: string): { root: number; start: number; end: number } {
    const root = rootLength(path);
    let end = path.length;
    while (end > root && isSeparator(path[end - 1])) end--;
    let start = end;
    while (start > root && !isSeparator(path[start - 1])) start--;
    return { root, start, end };
  }

  function normalize(path: string): string {
    const { root, names } = parse(path);
    return root + names.join(separator) || ".";
  }

  function join(...parts: string[]): string {
    let path = "";
    for (const part of parts) {
      // Two separators in front would turn a Windows path into a share.
      if (path !== "" && !isSeparator(path.at(-1)!)) path += separator;
      let start = 0;
      while (path !== "" && isSeparator(part[start])) start++;
      path += part.slice(start);
    }
    return normalize(path);
  }

  const isAbsolute = (path: string): boolean => isSeparator(path[0]) || rootPattern.exec(path)![2] !== "";

  /** How many names two paths share, or -1 under different roots. */
  function compare(from: string, to: string): { shared: number; up: number; down: string[] } {
    const a = parse(from);
    const b = parse(to);
    if (fold(a.root) !== fold(b.root)) return { shared: -1, up: Infinity, down: [] };
    const most = Math.min(a.names.length, b.names.length);
    let shared = 0;
    while (shared < most && fold(a.names[shared]) === fold(b.names[shared])) shared++;
    return { shared, up: a.names.length - shared, down: b.names.slice(shared) };
  }

  return {
    separator,
    join,
    normalize,
    isAbsolute,
    dirname(path) {
      let { root, start } = lastName(path);
      while (start > root && isSeparator(path[start - 1])) start--;
      return path.slice(0, start) || ".";
    },
    basename(path) {
      const { start, end } = lastName(path);
      return path.slice(start, end);
    },
    resolve(base, path) {
      const [, drive] = rootPattern.exec(path)!;
      const [, baseDrive] = rootPattern.exec(base)!;
      if (isAbsolute(path)) return drive === "" ? join(baseDrive, path) : normalize(path);
      // `D:name` starts from that drive's own working folder, of which only its root can be known here.
      return join(drive === "" || fold(drive) === fold(baseDrive) ? base : drive + separator, path.slice(drive.length));
    },
    relative(from, to) {
      const { shared, up, down } = compare(from, to);
      return shared < 0 ? normalize(to) : [...Array<string>(up).fill(".."), ...down].join(separator);
    },
    isInside(folder, path) {
      const { up, down } = compare(folder, path);
      return up === 0 && down[0] !== "..";
    },
  };
}

export const posix: Paths = definePaths("/", /^()(\/?)/, (name) => name);

export const windows: Paths = definePaths(
  "\\",
  /^([a-z]:|[\\/]{2}(?:\?[\\/]unc[\\/])?[^\\/]+[\\/]+[^\\/]+|)([\\/]?)/i,
  (name) => name.toLowerCase(),
);
