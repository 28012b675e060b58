/** A line of input after one more key. `text` is what the key types, if anything. */
export function edited(line: string, key: string, text: string | undefined): string {
  if (key === 'backspace') return [...line].slice(0, -1).join('');
  if (key === 'ctrl-u') return '';
  return text && !/\p{Cc}/u.test(text) ? line + text : line;
}
