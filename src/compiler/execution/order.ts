// When each file runs. A file runs after those that it uses, so the order differs between variants.
import type { OrderedFile } from '../types/order.js';
import { NEVER, type Guarded, type Logic, type Presence } from '../types/presence.js';

/** Each file with the variants that have it, as given. */
type Files = ReadonlyMap<OrderedFile, Presence>;

/** In each variant, the order of its product. A file may come several times, for different variants. */
export function* exactOrder(logic: Logic, files: Files, within: Presence): Generator<Guarded<OrderedFile>> {
  const left = new Map(Array.from(files, ([file, when]) => [file, logic.and(when, within)]));
  const path: { file: OrderedFile; when: Presence; next: number }[] = [];
  const enter = (file: OrderedFile, wanted: Presence): void => {
    const when = logic.and(left.get(file)!, wanted);
    if (when === NEVER) return;
    left.set(file, logic.without(left.get(file)!, when));
    path.push({ file, when, next: 0 });
  };
  for (const root of files.keys()) {
    enter(root, within);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const used = top.file.dependencies[top.next++];
      if (used) enter(used.file, logic.and(top.when, used.mention.when));
      else yield { when: path.pop()!.when, value: top.file };
    }
  }
}

/** Each file as few times as it can. That is as good if no file does anything that another could notice. */
export function* anyOrder(logic: Logic, files: Files, within: Presence): Generator<Guarded<OrderedFile>> {
  const left = new Map(Array.from(files, ([file, when]) => [file, logic.and(when, within)]));
  const ready = (file: OrderedFile): Presence =>
    file.dependencies.reduce(
      (when, used) => logic.without(when, logic.and(used.mention.when, left.get(used.file)!)),
      left.get(file)!,
    );
  // Only files that use each other, in different variants, must run in parts.
  for (let acceptsParts = false, isDone = false; !isDone;) {
    let hasRun = false;
    for (const [file, rest] of left) {
      const isFree = rest !== NEVER && file.dependencies.every((used) => left.get(used.file) === NEVER);
      const when = isFree ? rest : acceptsParts ? ready(file) : NEVER;
      if (when === NEVER) continue;
      left.set(file, logic.without(rest, when));
      hasRun = true;
      yield { when, value: file };
    }
    isDone = acceptsParts && !hasRun;
    acceptsParts = !hasRun;
  }
}
