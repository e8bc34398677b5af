// Completion scripts for the command `clinja`. They ask it for the stored names each time.
const NAMES = "clinja list 2>/dev/null | sed -n 's/^\\([^ :]*\\): .*/\\1/p'";

export const SHELLS: Readonly<Record<string, (commands: string) => string>> = {
  bash: (commands) =>
    `_clinja() {
  local words=
  case $COMP_CWORD:\${COMP_WORDS[1]} in
    1:*) words="${commands}" ;;
    *:add | *:list | *:ls | *:remove | *:rm) words=$(${NAMES}) ;;
    *:completion) words="bash zsh fish" ;;
  esac
  # Not compgen, which would expand what the store holds.
  local word
  COMPREPLY=()
  while read -r word; do
    [[ $word && $word == "\${COMP_WORDS[COMP_CWORD]}"* ]] && COMPREPLY+=("$word")
  done <<< "\${words// /$'\\n'}"
  return 0
}
complete -o default -F _clinja clinja
`,
  zsh: (commands) =>
    `#compdef clinja
_clinja() {
  case $CURRENT:$words[2] in
    2:*) compadd ${commands} ;;
    *:(add|list|ls|remove|rm)) compadd -- \${(f)"$(${NAMES})"} ;;
    *:completion) compadd bash zsh fish ;;
    *) _files ;;
  esac
}
if [[ $funcstack[1] == _clinja ]]; then _clinja "$@"; else compdef _clinja clinja; fi
`,
  fish: (commands) =>
    `function __clinja_names
    clinja list 2>/dev/null | string replace -rf '^([^ :]+): .*' '$1'
end
complete -c clinja -f -n __fish_use_subcommand -a '${commands}'
complete -c clinja -f -n '__fish_seen_subcommand_from add list ls remove rm' -a '(__clinja_names)'
complete -c clinja -f -n '__fish_seen_subcommand_from completion' -a 'bash zsh fish'
`,
};
