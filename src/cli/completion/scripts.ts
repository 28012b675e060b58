// The scripts ask polyr for candidates, and offer files when it has none.
// Candidates are users' names, so no script lets its shell expand them (as `compgen -W` would).
export const SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_polyr() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    # Inside an open quote, bash itself closes the word.
    [[ \${COMP_WORDS[COMP_CWORD]} == [\\"\\']* ]] || { printf -v word %q "$word"; word=\${word//\\\\,/,}; }
    COMPREPLY+=("$word")
  done < <("$1" completion bash --line "\${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
}
complete -o default -F _polyr polyr`,
  zsh: `_polyr() {
  local -a found
  found=(\${(f)"$(\${words[1]} completion zsh --line "\${words[1,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then compset -P 1 '--*='; compadd -a found; else _files; fi
}
compdef _polyr polyr`,
  fish: `complete -c polyr -a '(polyr completion fish --line (commandline -cp | string collect) 2>/dev/null)'`,
};
