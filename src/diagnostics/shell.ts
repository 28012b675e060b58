// Commands that we print for people to paste. Whatever a name holds, it stays one word and runs nothing.

const UNPRINTABLE = /[\p{Cc}\u2028\u2029]/u;

function escaped(character: string): string {
  if (character === "'" || character === '\\') return `\\${character}`;
  if (!UNPRINTABLE.test(character)) return character;
  return [...new TextEncoder().encode(character)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

/** One word for a POSIX shell, on one line. */
export function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_@%+:,./-][\p{L}\p{N}_@%+=:,./-]*$/u.test(word)) return word;
  if (UNPRINTABLE.test(word)) return `$'${[...word].map(escaped).join('')}'`;
  if (word.includes("'") && !/["$`\\!]/.test(word)) return `"${word}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

export function shellCommand(words: readonly string[]): string {
  return words.map(shellWord).join(' ');
}
