import { InlayError } from "../../base.ts";
import type { Host } from "../../host/host.ts";
import type { Inputs } from "../inputs.ts";
import type { Job, Reporter } from "../job.ts";
import type { Output } from "./write.ts";

/** The characters that Ninja cannot read in a name. Most end the name, and a final colon marks a target. */
const LOST_ON_NINJA = /[\0-\x1f"&'*;<>?^`|\\]|:$/;

/**
 * A rule by which the outputs depend on all that was read. Each input also gets an empty rule of its own, so that
 * deleting one does not stop the next build.
 */
export function depfileOf(job: Job, outputs: readonly Output[], inputs: Inputs, reporter: Reporter): Output {
  const { host, seen } = inputs;
  const { paths } = host;
  const path = job.depfile!;
  const absolute = (each: string): string => paths.resolve(host.cwd(), each);
  const made = new Set(outputs.map((output) => absolute(output.path)));
  if (made.has(absolute(path))) throw new InlayError("usage", `the depfile "${path}" is also an output`);
  if ([...seen].some(([input, info]) => info?.kind === "file" && absolute(input) === absolute(path))) {
    throw new InlayError("usage", `the depfile "${path}" is also an input`);
  }
  warnOfOtherTarget(job, made, host, reporter);
  // A folder's timestamp shows an added file, but is useless if the build writes there too, so such folders are left
  // out. Ninja writes in the folder where it runs.
  const built = made.size > 0 ? [...made] : job.depfileTargets?.map(absolute) ?? [];
  const busy = new Set([...built, absolute(path)].map((output) => paths.dirname(output)));
  if (built.some((output) => paths.isInside(host.cwd(), output))) busy.add(host.cwd());
  const isStill = (folder: string): boolean => !busy.has(absolute(folder));
  const spell = (each: string): string => paths.separator === "/" ? each : each.replaceAll("\\", "/");
  const read = [...seen].filter(([each, info]) =>
    info?.kind === "folder" ? isStill(each) : info?.kind === "file" && !made.has(absolute(each))
  ).map(([each]) => spell(each));
  const missed = [...inputs.missed].filter((each) => !made.has(absolute(each))).map(spell);
  const targets = job.depfileTargets ? [] : outputs.map((output) => spell(output.path));

  const odd = [...targets, ...read].find((name) => LOST_ON_NINJA.test(name) || /[%=[]|[) ]$/.test(name));
  const tool = job.depfileFor ?? (odd !== undefined || missed.length > 0 ? builderOf(host) : "make");
  // Make sets MAKELEVEL, so a run that can read the environment and lacks that variable is not under Make.
  if (tool === undefined && (odd !== undefined || !host.env())) {
    reporter.warn({
      name: "depfile-reader",
      message: odd !== undefined
        ? `the depfile spells "${odd}" for Make, and Ninja would misread it`
        : `the depfile does not make Make wait for "${missed[0]}", which is absent`,
      hint: "say who reads it: --depfile-for make, or --depfile-for ninja",
    });
  }
  const escape = tool === "ninja" ? escapeForNinja : escapeForMake;
  // Only Make can depend on an absent file. Any other reader depends on the folder in which the file would appear.
  const homes = tool === "make" ? [] : missed.map((each) => nearestFolder(each, host)).filter(isStill);
  const needs = [...new Set([...read, ...homes])];
  const head = (job.depfileTargets ?? targets.map((each) => escape(each, true))).join(" ");
  const awaited = tool === "make" ? missed.map(ifPresent) : [];
  const rule = [`${head}:`, ...needs.map((each) => escape(each, false)), ...awaited].join(" \\\n  ");
  const empty = needs.map((each) => `\n${escape(each, true)}:\n`).join("");
  return { path, bytes: new TextEncoder().encode(`${rule}\n${empty}`) };
}

/** Warns if the depfile holds another output's rule: `-MD` gives both `regs.c` and `regs.h` the depfile `regs.d`. */
function warnOfOtherTarget(job: Job, made: ReadonlySet<string>, host: Host, reporter: Reporter): void {
  const [{ output }] = job.tasks;
  const path = job.depfile!;
  const absolute = (each: string): string => host.paths.resolve(host.cwd(), each);
  const isNamedAfterOutput = output !== undefined && made.has(absolute(output)) &&
    `${output}.`.startsWith(path.slice(0, -1));
  if (!isNamedAfterOutput || host.stat(path)?.kind !== "file") return;
  const written = /^(?:\\.|[^\s\\:]|:(?=\S))+/.exec(new TextDecoder().decode(host.readFile(path)))?.[0];
  if (written === undefined || job.depfileTargets?.join(" ").split(" ").includes(written)) return;
  const target = written.replace(/\\(.)|\$(\$)/g, "$1$2");
  if (made.has(absolute(target)) || !host.stat(target)) return;
  reporter.warn({
    name: "shared-depfile",
    message: `the depfile "${path}" holds the rule for "${target}", which the rule for "${output}" replaces`,
    hint: `give each output its own, as in -MF ${/^[\w./-]+$/.test(output) ? output : `"${output}"`}.d`,
  });
}

/** The nearest of Make and Ninja among the ancestor processes; `undefined` if those cannot be seen. */
function builderOf(host: Host): Job["depfileFor"] | "neither" {
  try {
    for (let process = "self"; process !== "0";) {
      const status = new TextDecoder().decode(host.readFile(`/proc/${process}/status`));
      const name = /^Name:\s*(.*)/m.exec(status)?.[1] ?? "";
      if (/^(?:ninja|samu)/.test(name)) return "ninja";
      if (/^g?make$/.test(name)) return "make";
      process = /^PPid:\s*(\d+)/m.exec(status)?.[1] ?? "0";
    }
    return "neither";
  } catch (error) {
    if (!(error instanceof InlayError)) throw error;
    return host.variable("MAKELEVEL") === undefined ? undefined : "make";
  }
}

function nearestFolder(path: string, host: Host): string {
  const folder = host.paths.dirname(path);
  return folder === path || host.stat(folder) ? folder : nearestFolder(folder, host);
}

/** A prerequisite for Make that counts only once the file is there. */
function ifPresent(path: string): string {
  // Within a function, Make's versions escape differently, so the pattern has `?` for each character that would need it.
  const pattern = path.replace(/[^\w./\u0080-\uffff-]/g, "?");
  return pattern === path ? `$(wildcard ${path})` : `$(if $(wildcard ${pattern}),${pattern})`;
}

function escapeForMake(path: string, target: boolean): string {
  if (/[\n\r\t;]|[\\ ]$/.test(path)) {
    throw new InlayError("io", `a depfile cannot name ${JSON.stringify(path)}`, {
      hint: "Make has no way to write a line end, a tab, a semicolon, or a last backslash or space in a name",
    });
  }
  if (/\(.*\)$/.test(path)) {
    throw new InlayError("io", `a depfile for Make cannot name ${JSON.stringify(path)}`, {
      hint: "Make takes NAME(MEMBER) for a member of an archive: rename the file",
    });
  }
  const drive = /^[A-Za-z]:\//.exec(path)?.[0] ?? "";
  const special = target ? /(\\*)([ #:%[*?])/g : /(\\*)([ #:|[*?])/g;
  // Make takes any "=" on a rule's line for an assignment, unless it comes out of an expansion.
  const name = drive +
    path.slice(drive.length).replaceAll("$", "$$$$").replace(special, "$1$1\\$2").replaceAll("=", "$(strip =)");
  // "&:" would start a rule for a group of targets.
  return target && name.endsWith("&") ? `${name} ` : name;
}

function escapeForNinja(path: string): string {
  const lost = LOST_ON_NINJA.exec(path);
  if (!lost) return path.replaceAll("$", "$$$$").replace(/[ #]|(?<!^[A-Za-z]):/g, "\\$&");
  throw new InlayError("io", `a depfile for Ninja cannot name ${JSON.stringify(path)}`, {
    hint: `Ninja has no way to read ${JSON.stringify(lost[0])} ${
      lost[0] === ":" ? "at the end of" : "in"
    } a name: rename the file`,
  });
}
