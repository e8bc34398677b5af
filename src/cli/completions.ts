import { WARNINGS } from "../warnings/catalog.ts";
import type { Flag } from "./arguments.ts";
import { FLAGS as PARSED_FLAGS, type Request, type Shell } from "./flags.ts";

const AFTER_W = ["error", ...Object.keys(WARNINGS).flatMap((name) => [`error=${name}`, `no-${name}`])];
/** -W declares no choices of its own, so that a run need not load the list of warnings. */
const FLAGS = PARSED_FLAGS.map((flag) => flag.names.includes("-W") ? { ...flag, choices: AFTER_W } : flag);

/** The kind of completion for a flag's value, judged mostly by the value's name in help. */
function offerOf({ value, choices, takes }: Flag<Request>): "choice" | "file" | "folder" | "command" | "nothing" {
  if (choices) return "choice";
  if (takes === "rest") return "command";
  return value === "DIR" ? "folder" : /FILE|SOURCE/.test(value ?? "") ? "file" : "nothing";
}

function bash(tools: string): string {
  const cases = FLAGS.filter((flag) => flag.value).flatMap((flag) => {
    const offer = offerOf(flag);
    if (offer === "file") return [];
    const how = { choice: `-W "${flag.choices?.join(" ")}"`, folder: "-d", command: "-c", nothing: '-W ""' }[offer];
    const pattern = flag.names.flatMap((name) => flag.takes === "optional" ? `${name}=` : [name, `${name}=`]).join("|");
    return `    ${pattern}) compopt +o default 2>/dev/null; mapfile -t COMPREPLY < <(compgen ${how} -- "$word"); return ;;\n`;
  });
  return `_inlay() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD-1]}
  # Bash splits --flag=value at the "=".
  if [[ $word == = ]]; then word= before+==; elif [[ $before == = ]]; then before=\${COMP_WORDS[COMP_CWORD-2]}=; fi
  COMPREPLY=()
  if [[ \${COMP_WORDS[1]} == as && $COMP_CWORD -gt 1 ]]; then
    # A tool has flags of its own, so only file names are offered after its name.
    if [[ $COMP_CWORD == 2 ]]; then compopt +o default 2>/dev/null; mapfile -t COMPREPLY < <(compgen -W "${tools}" -- "$word"); fi
    return
  fi
  case $before in
    -Werror=) mapfile -t COMPREPLY < <(compgen -W "${Object.keys(WARNINGS).join(" ")}" -- "$word"); return ;;
${cases.join("")}  esac
  if [[ $word == -W* ]]; then
    mapfile -t COMPREPLY < <(compgen -P -W -W "${
    AFTER_W.filter((each) => !each.includes("=")).join(" ")
  }" -- "\${word#-W}")
  elif [[ $word == -* ]]; then
    mapfile -t COMPREPLY < <(compgen -W "${FLAGS.flatMap((flag) => flag.names).join(" ")}" -- "$word")
  fi
}
complete -o default -F _inlay inlay
`;
}

function zsh(tools: string): string {
  const specs = FLAGS.flatMap((flag) => {
    const help = flag.help.replace(/[[\]:\\]/g, "\\$&").replaceAll("'", "'\\''");
    const offer = offerOf(flag);
    const action = {
      choice: `(${flag.choices?.join(" ")})`,
      file: "_files",
      folder: "_files -/",
      command: "_normal",
      nothing: " ",
    };
    return flag.names.map((name) => {
      if (!flag.value) return `'*${name}[${help}]'`;
      if (offer === "command") return `'${name}[${help}]:*::command:_normal'`;
      const joint = flag.takes === "optional" ? "=-" : name.startsWith("--") ? "=" : "+";
      return `'*${name}${joint}[${help}]${flag.takes === "optional" ? "::" : ":"}${flag.value}:${action[offer]}'`;
    });
  });
  return `#compdef inlay
_inlay() {
  if [[ $words[2] == as ]] && (( CURRENT > 2 )); then
    if (( CURRENT == 3 )); then compadd ${tools}; else _files; fi
    return
  fi
  _arguments -s -S \\
${specs.map((spec) => `    ${spec} \\\n`).join("")}    '*:file:_files'
}
if [[ $funcstack[1] == _inlay ]]; then _inlay "$@"; else compdef _inlay inlay; fi
`;
}

function fish(tools: string): string {
  const afterAs =
    `complete -c inlay -n 'set -l words (commandline -opc); test "$words[2..-1]" = as' -f -a '${tools}'\n`;
  return afterAs + FLAGS.map((flag) => {
    const names = flag.names.map((name) =>
      name.startsWith("--") ? `-l ${name.slice(2)}` : `-${name.length > 2 ? "o" : "s"} ${name.slice(1)}`
    ).join(" ");
    const value = !flag.value ? "" : {
      choice: ` ${flag.takes === "optional" ? "-f" : "-x"} -a '${flag.choices?.join(" ")}'`,
      file: " -r -F",
      folder: " -x -a '(__fish_complete_directories)'",
      command: " -x -a '(__fish_complete_command)'",
      nothing: " -x",
    }[offerOf(flag)];
    return `complete -c inlay ${names}${value} -d '${flag.help.replace(/['\\]/g, "\\$&")}'\n`;
  }).join("");
}

/** Each shell's script generator. `tools` names the tools that `inlay as` runs, separated by spaces. */
export const COMPLETIONS: Readonly<Record<Shell, (tools: string) => string>> = { bash, zsh, fish };
