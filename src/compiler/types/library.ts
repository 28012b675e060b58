// Which files of the library a program needs. No other is read, so a program pays only for what it uses.
import type { SourceFile } from '../syntax/ast.js';
import { typeKey } from './definitions.js';
import { outlineOf, type FileOutline } from './outline.js';
import { ALWAYS, ONE_PRODUCT } from './presence.js';

/** The file that every program has, and the way to the others. */
export interface Prelude extends SourceFile {
  /** Gives the same tree for the same name, such as `array.mlpr`. */
  readonly library?: (fileName: string) => SourceFile;
}

/** The file of each module. That of `String` or `List` adds to the prelude's module. */
export const LIBRARY: ReadonlyMap<string, string> = new Map([
  ['Array', 'array.mlpr'],
  ['Buffer', 'buffer.mlpr'],
  ['Bytes', 'bytes.mlpr'],
  ['File', 'file.mlpr'],
  ['Int', 'int.mlpr'],
  ['IntMap', 'int-map.mlpr'],
  ['List', 'list.mlpr'],
  ['Map', 'map.mlpr'],
  ['String', 'string.mlpr'],
  ['StringMap', 'string-map.mlpr'],
  ['System', 'system.mlpr'],
]);

/** The abbreviation that stands in a module's file. */
const TYPES: ReadonlyMap<string, string> = new Map([
  ['Buffer', typeKey('buffer')],
  ['File', typeKey('file')],
  ['Map', typeKey('map')],
]);

const otherThan = (module: string, components: string): RegExp =>
  new RegExp(`\\b${module}\\b(?!\\.(?:${components})(?![\\w']))`);

/** Finds any mention that could reach more of the module than the prelude has. One in a comment costs only time. */
const BEYOND_PRELUDE: ReadonlyMap<string, RegExp> = new Map([
  ['List', otherThan('List', 'app|append|filter|foldl|foldr|hd|length|map|rev|tl')],
  [
    'String',
    otherThan('String', 'cmdline_args|cmdline_pgm|compare|concat|fromInt|inputLine|output|size|sub|substring|toInt'),
  ],
]);

export interface LibraryFile {
  readonly file: SourceFile;
  readonly module: string;
  readonly uses: readonly LibraryFile[];
}

const loaded = new WeakMap<SourceFile, LibraryFile>();

function load(prelude: Prelude, file: SourceFile, module: string): LibraryFile {
  let known = loaded.get(file);
  if (!known) {
    const uses = libraryUsedBy(prelude, file, outlineOf(file, ONE_PRODUCT, ALWAYS), (name) => name === module);
    loaded.set(file, (known = { file, module, uses }));
  }
  return known;
}

/** `isOwn` tells the names that the program defines wherever this file uses them. */
export function libraryUsedBy(
  prelude: Prelude,
  { source }: SourceFile,
  { uses }: FileOutline,
  isOwn: (name: string) => boolean = () => false,
): LibraryFile[] {
  const { library } = prelude;
  const isUsed = (name: string | undefined): boolean => name !== undefined && uses.has(name) && !isOwn(name);
  return [...LIBRARY].flatMap(([module, fileName]) => {
    const isNeeded =
      isUsed(TYPES.get(module)) || (isUsed(module) && (BEYOND_PRELUDE.get(module)?.test(source.text) ?? true));
    return library && isNeeded ? [load(prelude, library(fileName), module)] : [];
  });
}

/** These files and all that they use, each after those that it uses. */
export function inLibraryOrder(files: readonly LibraryFile[]): LibraryFile[] {
  const order = new Set<LibraryFile>();
  const add = (each: LibraryFile): void => {
    if (order.has(each)) return;
    each.uses.forEach(add);
    order.add(each);
  };
  files.forEach(add);
  return [...order];
}
