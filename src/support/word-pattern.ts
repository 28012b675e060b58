const IN_ASCII: Readonly<Record<string, string>> = { L: 'A-Za-z', N: '0-9', M: '' };

/**
 * A regular expression with `\p{L}`, `\p{N}` or `\p{M}` in its brackets, for the text that it is to match. V8 takes
 * milliseconds to compile those classes, which a text in ASCII does not need.
 */
export function wordPattern(source: string, flags = ''): (text: string) => RegExp {
  let ascii: RegExp | undefined;
  let full: RegExp | undefined;
  const narrowed = (): string => source.replace(/\\p\{([LNM])\}/g, (_, category: string) => IN_ASCII[category]);
  return (text) =>
    /[\x80-\uffff]/.test(text)
      ? (full ??= new RegExp(source, `u${flags}`))
      : (ascii ??= new RegExp(narrowed(), `u${flags}`));
}
