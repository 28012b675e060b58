/** Sees that every local label is defined exactly once. The assembler checks the rest. */
export function checkAssembly(assembly: string): void {
  const code = assembly.replace(/"[^"\n]*"/g, '');
  const defined = new Set<string>();
  for (const [, label] of code.matchAll(/^([\w.]+):/gm)) {
    if (defined.has(label)) throw new Error(`The assembly defines ${label} twice.`);
    defined.add(label);
  }
  for (const [label] of code.matchAll(/(?<!\w)\.L\w+/g)) {
    if (!defined.has(label)) throw new Error(`The assembly uses ${label} without defining it.`);
  }
}
