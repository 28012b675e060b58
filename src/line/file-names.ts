/** Lists what `generate` wrote into a folder. */
export const MANIFEST = '.polyr-generated.json';

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The base name without its last extension. */
export function stemOf(path: string): string {
  return baseName(path)
    .replace(/(?<=.)\.[^.]*$/, '')
    .normalize();
}

export function isCode(path: string): boolean {
  return /\.mlpr$/i.test(path);
}

export const isC = (path: string): boolean => path.endsWith('.c');

export function libraryNameProblem(name: string): { message: string; hint: string } | undefined {
  if (/^\w[\w.+-]*$/.test(name) && !/\.(a|so|dylib|dll|lib)$/.test(name)) return undefined;
  const hint = "Write it as after the linker's -l: z for libz.so. LDFLAGS can add a folder with -L.";
  return { message: `'${name}' is not the name of a library.`, hint };
}

/** Equal for two paths that some file system takes for one. */
export function foldedPath(path: string): string {
  return path.normalize().toUpperCase().toLowerCase();
}

/** `path` in its plain form, if it names a file inside the folder that it is relative to. */
export function pathInside(path: string): string | undefined {
  if (/^([/\\]|[a-z]:)|\p{Cc}|[/\\]\.{0,2}$/iu.test(path)) return undefined;
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..' && parts.pop() === undefined) return undefined;
    if (!/^\.{0,2}$/.test(part)) parts.push(part);
  }
  return parts.join('/') || undefined;
}

/** The pairs of indices, earlier first, of plain paths that are one file, or a file and a folder of one name. */
export function competingPaths(paths: readonly string[]): [number, number][] {
  const folded = paths.map(foldedPath);
  const indices = new Map<string, number[]>();
  folded.forEach((path, index) => indices.set(path, [...(indices.get(path) ?? []), index]));
  const pairs = folded.flatMap((path, index) => {
    const folders = [...path.matchAll(/\//g)].flatMap((slash) => indices.get(path.slice(0, slash.index)) ?? []);
    const others = [...folders, ...indices.get(path)!.filter((other) => other < index)];
    return others.map((other): [number, number] => [Math.min(index, other), Math.max(index, other)]);
  });
  return pairs.sort((a, b) => a[1] - b[1] || a[0] - b[0]);
}
