import { Callable } from "../../engine/builtin.ts";
import { didYouMean, fail, InlayError } from "../../base.ts";
import {
  compareText,
  Deferred,
  DeferredDict,
  joinText,
  splitAt,
  str,
  tuple,
  Undefined,
  type Value,
} from "../../value/mod.ts";
import { any, type Builtin, type Caller, filter, func, text, toText } from "../params.ts";

function env(this: Caller, given: Value, fallback: Value): Value {
  const name = toText(given, "the name of an environment variable");
  const value = this.env.get(name) ?? fallback;
  if (value !== null) return value;
  throw new InlayError("undefined", `the environment variable "${name}" is not set`, {
    hint: didYouMean(name, this.env.keys()) ?? `set it, or give a default: env("${name}", "...")`,
  });
}

const reachOfEnv: Builtin["reaches"] = ([given]) => ({ env: (name) => given === undefined || name === given });

function environment(this: Caller, prefix: string): Value[] {
  if (this.env.isUnlisted) {
    this.warn(
      "unlisted-env",
      "leaves out the environment, which inlay may not list",
      "run Deno with --allow-env, or give --no-env",
    );
  }
  return [...this.names()].filter((name) => name.startsWith(prefix)).sort(compareText).flatMap((name) => {
    const value = this.resolve(name);
    if (value === undefined || value instanceof Callable || typeof value === "function") return [];
    return [tuple([name.slice(prefix.length), value])];
  });
}

function dockerLink(link: Value, format: Value): Value {
  if (link instanceof Undefined) return link;
  const [, proto, addr, port] = /^([^:]+):\/\/(.+):([^:]+)$/s.exec(toText(link, "a Docker link")) ??
    fail("a Docker link must have the form PROTO://ADDR:PORT");
  const fields: Record<string, string> = { "{proto}": proto, "{addr}": addr, "{port}": port, "{{": "{", "}}": "}" };
  return joinText(splitAt(toText(format, "the format"), /(\{\{|\}\}|\{\w*\}|[{}])/), "", (part) => {
    if (!/^[{}]/.test(part)) return part;
    return fields[part] ?? fail("the format of a Docker link has only {proto}, {addr} and {port}", "double a brace");
  });
}

export const heading = "The environment, files and errors";
export const builtins: Builtin[] = [
  filter({
    name: "env",
    doc: "The environment variable of this name. If it is not set: `default`, or an error without one.",
    params: [any("default", null)],
    example: [`{{ "APP_LOG_LEVEL" | env("info") }}`, "info"],
    reaches: reachOfEnv,
    run: env,
  }),
  func({
    name: "env",
    doc: "The environment variable `name`. If it is not set: `default`, or an error without one.",
    params: [text("name"), any("default", null)],
    callOnly: true,
    example: [`{{ env("APP_LOG_LEVEL", "info") }}`, "info"],
    reaches: reachOfEnv,
    run: env,
  }),
  func({
    name: "environment",
    doc: "Sorted (name, value) pairs for the top-level variables that start with `prefix`, which the names lose.",
    params: [text("prefix", "")],
    callOnly: true,
    example: [`{% set DB_HOST = "pg1" %}{{ environment("DB_") }}`, "[('HOST', 'pg1')]"],
    reaches: ([prefix = ""]) => ({ data: ([name]) => `${name}`.startsWith(`${prefix}`) }),
    run: environment,
  }),
  func({
    name: "vars",
    doc: "All the data as one dict, for a key that is not a name. It is not called, and data named `vars` hides it.",
    isValue: true,
    example: [`{{ vars["log-level"] | default("info") }}`, "info"],
    run(): Value {
      const { tree } = this;
      return new DeferredDict(Array.from(tree.keys(), (name) => [name, new Deferred(() => tree.get(name) ?? null)]));
    },
  }),
  filter({
    name: "docker_link",
    doc: "Rewrites `PROTO://ADDR:PORT` by a format with the fields `{proto}`, `{addr}` and `{port}`.",
    params: [any("format", "{addr}:{port}")],
    example: [`{{ "tcp://172.17.0.5:5432" | docker_link }}`, "172.17.0.5:5432"],
    run: dockerLink,
  }),
  func({
    name: "raise",
    doc: "Stops the run with an error that says `message`.",
    params: [any("message")],
    callOnly: true,
    example: [`{% set port = 80 %}{{ port if port < 65536 else raise("the port is too high") }}`, "80"],
    run: (message): never => fail(str(message)),
  }),
  func({
    name: "read_file",
    doc: "The text of a file, found as an include is and not rendered.",
    params: [text("name")],
    callOnly: true,
    example: [`{% set ca = none %}{{ read_file(ca) if ca else "no certificate" }}`, "no certificate"],
    run(name): string {
      return this.readFile(name);
    },
  }),
];
