import type { WarningKinds } from "./declaration.ts";

export const GO_WARNINGS = {
  "go-fallback": {
    doc: "A function gives what the original gives for a value that it cannot use, such as 0 for a word.",
    example: `inlay --syntax go -t '{{ add 1 "two" }}'`,
  },
  "argument-order": {
    doc:
      "A Sprig function gets its arguments in dockerize's or confd's order, or a value is piped into `regexReplaceAll`.",
    example: `HOSTS=a,b inlay --syntax go -t '{{ split .Env.HOSTS "," }}'`,
  },
} satisfies WarningKinds;
