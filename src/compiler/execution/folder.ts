// The folder that a test runs in. What each path holds may vary. An operation looks at just the paths that concern it,
// and lets a `MemorySystem` with only those say whether it is allowed.
import { MemorySystem } from '../../support/system/memory-system.js';
import type { Slot, Turn } from './turn.js';
import { Undecided, type Value } from './values.js';

/** A file keeps its content when it is renamed or removed. */
export class File implements Slot {
  constructor(public value: Value) {}
}

export const DIRECTORY = 'directory';
type Entry = File | typeof DIRECTORY | null;

/** Each place that a path passes, without dots. The last is where it ends; the folder itself is ''. */
function placesOn(path: string): string[] {
  const names: string[] = [];
  const places = [''];
  if (path.startsWith('/')) throw new Undecided('outside');
  for (const name of path.split('/')) {
    if (name === '..' && names.pop() === undefined) throw new Undecided('outside');
    if (name !== '' && name !== '.' && name !== '..') names.push(name);
    places.push(names.join('/'));
  }
  return places;
}

export class Folder {
  private readonly entries = new Map<string, Slot>([['', { value: DIRECTORY }]]);

  /** Paths and contents have one byte in each character. */
  constructor(files: ReadonlyMap<string, string>) {
    for (const [path, content] of files) {
      for (const place of placesOn(path)) this.slot(place).value ??= DIRECTORY;
      this.slot(placesOn(path).at(-1)!).value = new File(content);
    }
  }

  /** What a path without dots holds: an `Entry`, which may vary. */
  at(path: string): Value {
    return this.entries.get(placesOn(path).at(-1)!)?.value ?? null;
  }

  open(turn: Turn, path: string, mode: 'read' | 'write' | 'append'): File | typeof DIRECTORY {
    this.outline(turn, [path]).open(path, mode);
    const slot = this.slotAt(path);
    const found = turn.read<Entry>(slot) ?? new File('');
    turn.set(slot, found);
    if (mode === 'write') turn.set(found as File, '');
    return found;
  }

  find(turn: Turn, path: string): File | typeof DIRECTORY {
    this.outline(turn, [path]).status(path);
    return turn.read<NonNullable<Entry>>(this.slotAt(path));
  }

  list(turn: Turn, path: string): string[] {
    return this.outline(turn, [path], true).list(path);
  }

  makeDirectory(turn: Turn, path: string): void {
    this.outline(turn, [path]).makeDirectory(path);
    turn.set(this.slotAt(path), DIRECTORY);
  }

  remove(turn: Turn, path: string): void {
    this.outline(turn, [path], true).remove(path);
    turn.set(this.slotAt(path), null);
  }

  rename(turn: Turn, from: string, to: string): void {
    this.outline(turn, [from, to], true).rename(from, to);
    const [source, target] = [from, to].map((path) => placesOn(path).at(-1)!);
    const moved = [source, ...this.below(source)].map((place) => [place, turn.get(this.slot(place))] as const);
    for (const [place] of moved) turn.set(this.slot(place), null);
    for (const [place, entry] of moved) turn.set(this.slot(target + place.slice(source.length)), entry);
  }

  private slot(place: string): Slot {
    if (!this.entries.has(place)) this.entries.set(place, { value: null });
    return this.entries.get(place)!;
  }

  private slotAt(path: string): Slot {
    return this.slot(placesOn(path).at(-1)!);
  }

  private below(place: string): string[] {
    return [...this.entries.keys()].filter((other) => other !== '' && (place === '' || other.startsWith(`${place}/`)));
  }

  /** A system with empty files, which agrees with this one on the paths, and perhaps on what lies directly in them. */
  private outline(turn: Turn, paths: readonly string[], withChildren = false): MemorySystem {
    const system = new MemorySystem();
    const places = new Set(paths.flatMap(placesOn));
    for (const end of withChildren ? paths.map((path) => placesOn(path).at(-1)!) : [])
      for (const place of this.below(end)) if (!place.includes('/', end.length + 1)) places.add(place);
    for (const place of places) {
      const entry = place === '' ? null : turn.read<Entry>(this.entries.get(place) ?? { value: null });
      if (entry === DIRECTORY) system.makeDirectory(place);
      else if (entry) system.open(place, 'write');
    }
    return system;
  }
}
