// The runtime has plain names, such as `say`. Beside the user's C, macros give each of them a prefix.

const IGNORED = /\/\/.*|^\s*#(?:.*\\\n)*.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gm;

/** What C text declares at file level. It need only understand the runtime. */
export function declaredNames(text: string): string[] {
  const tokens = text.replace(IGNORED, ' ').match(/\w+|\S/g) ?? [];
  const names = new Set<string>();
  const open: string[] = [];
  let isInitialiser = false;
  tokens.forEach((token, at) => {
    const [before, next] = [tokens[at - 1], tokens[at + 1]];
    if (token === '{') open.push(before === 'enum' || tokens[at - 2] === 'enum' ? 'enum' : token);
    else if (token === '(' || token === '[') open.push(token);
    else if (')]}'.includes(token)) open.pop();
    else if (open.length === 0 && '=;,'.includes(token)) isInitialiser = token === '=';
    else if (/^[A-Za-z]/.test(token) && !isInitialiser) {
      const isPlain = open.length === 0 && (before === 'struct' ? next === '{' : '([=;,'.includes(next));
      const isPointerToFunction = open.length === 1 && before === '*' && tokens[at - 2] === '(';
      const isConstant = open.join() === 'enum' && '{,'.includes(before);
      if (isPointerToFunction || isConstant || (isPlain && tokens[at + 2] !== '*')) names.add(token);
    }
  });
  return [...names].filter((name) => name !== 'main' && name !== 'environ' && !name.startsWith('polyr_'));
}

/** Those that reach the linker: functions and variables, which start in lower case, unless they are static. */
export function linkedNames(text: string): string[] {
  const own = new Set(text.match(/(?<=^static [^(=;\n]*)\w+/gm));
  return declaredNames(text).filter((name) => /^[a-z]/.test(name) && !own.has(name));
}

export const macroNames = (text: string): string[] =>
  Array.from(text.matchAll(/^#define ([A-Za-z]\w*)/gm), ([, name]) => name);

export const prefixed = (name: string): string => `polyr_runtime_${name}`;
