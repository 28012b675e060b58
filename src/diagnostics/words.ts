// Small turns of phrase that messages share.

export const MAX_LISTED = 8;

export function quoted(name: string): string {
  return `'${name}'`;
}

/** "a, b and c", cut short if there are many. */
export function listed(words: readonly string[], last: 'and' | 'or' = 'and', most = MAX_LISTED): string {
  const shown = words.length > most + 1 ? [...words.slice(0, most), `${words.length - most} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${last} ${shown.at(-1)}` : shown.join('');
}

/** A whole number with commas. `toLocaleString` would load the locale data, which takes longer than many commands. */
export function grouped(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
