import { InlayError } from "../../base.ts";

const TOKEN = /(?<=^|[/{,])\*\*\/|\/\*\*(?=$|[,}])|\*+|\[[!^]?\]?[^\]]*\]|\\.|[^]/gu;

/**
 * Compiles a glob to a test for paths with `/` between their parts. `*`, `?` and `[a-z]` stay within one part, `**`
 * crosses any number, and `{a,b}` gives choices. A glob that matches a folder is taken to match all of its contents.
 */
export function globTest(glob: string): (path: string) => boolean {
  let open = 0;
  const pattern = glob.replace(/^\.?\/|\/$/g, "").replace(TOKEN, (token) => {
    if (token === "**/") return "(?:[^/]+/)*";
    if (token === "/**") return "(?:/.*)?";
    if (token[0] === "*") return token.length > 1 ? ".*" : "[^/]*";
    if (token === "?") return "[^/]";
    if (token === "{") {
      open++;
      return "(?:";
    }
    if (open > 0 && token === ",") return "|";
    if (open > 0 && token === "}") {
      open--;
      return ")";
    }
    if (token[0] === "[" && token.length > 2) {
      const negated = "!^".includes(token[1]);
      return `(?!/)[${negated ? "^" : ""}${token.slice(negated ? 2 : 1, -1).replace(/[\\[\]]/g, "\\$&")}]`;
    }
    return token.replace(/^\\(?=.)/, "").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  });
  try {
    const whole = new RegExp(`^${pattern}$`, "su");
    return (path) => whole.test(path);
  } catch {
    throw new InlayError("usage", `cannot read the glob "${glob}"`, { hint: "check its brackets and braces" });
  }
}
