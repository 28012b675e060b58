// Variants of a line have most procedures in common, but for the numbers of the statics, procedures and globals that
// these mention. So written code is kept under a key without those numbers, and is renumbered for the next program.
import type { Pipeline } from '../core/pass.js';
import type { Cluster, Program } from './clusters/cluster.js';
import type { WrittenProcedure } from './emission/assembler.js';
import { globalLabel, hasNarrowTags, localPrefix, procedureLabel, RELOCATABLE, staticLabel } from './layout.js';

type Stage = Pipeline<Program<Cluster>, Program<WrittenProcedure>>;

/** Equal for clusters that differ only in `labels`. It walks all their data, so that no new field can be forgotten. */
class Key {
  text = '';
  /** In the order of their first mention. */
  readonly labels = new Map<string, number>();

  constructor({ index, ...rest }: Cluster) {
    this.labels.set(localPrefix(index), 0).set(procedureLabel(index), 1);
    this.addFields({ ...rest, predecessors: undefined });
  }

  private mention(kind: string, label: string): void {
    const { labels } = this;
    if (!labels.has(label)) labels.set(label, labels.size);
    this.text += `@${kind}${labels.get(label)}`;
  }

  private add(value: unknown): void {
    if (typeof value === 'string') this.text += `"${value.length}:${value}`;
    else if (typeof value !== 'object' || value === null) this.text += `,${value}`;
    else if (Array.isArray(value)) {
      this.text += '[';
      for (let at = 0; at < value.length; at++) this.add(value[at]);
      this.text += ']';
    } else this.addFields(value as Record<string, unknown>);
  }

  private addFields(object: Record<string, unknown>): void {
    const { kind } = object;
    // An operation keeps its operands of the flat program, which are not looked at again.
    if (kind === 'temporary') return;
    if (kind === 'static') return this.mention(kind, staticLabel(object.index as number));
    if (kind === 'code') return this.mention(kind, procedureLabel(object.procedure as number));
    this.text += '{';
    for (const name in object) {
      if (name === 'index' && (kind === 'global' || kind === 'setGlobal'))
        this.mention(kind, globalLabel(object.index as number));
      else this.add(object[name]);
    }
    this.text += '}';
  }
}

/** Text in which numbers stand for the labels of a key. */
type Pattern = readonly (string | number)[];

interface Kept {
  readonly written: WrittenProcedure;
  readonly code: Pattern;
  readonly data: Pattern;
  readonly sites: readonly Pattern[];
}

function keep(written: WrittenProcedure, { labels }: Key): Kept {
  const patternOf = (text: string): Pattern => text.split(RELOCATABLE).map((part) => labels.get(part) ?? part);
  const sites = written.sites.map(({ label }) => patternOf(label));
  return { written, code: patternOf(written.code), data: patternOf(written.data), sites };
}

function renumber({ written, code, data, sites }: Kept, key: Key): WrittenProcedure {
  const labels = [...key.labels.keys()];
  const fill = (pattern: Pattern): string => {
    let text = '';
    for (let at = 0; at < pattern.length; at++) {
      const part = pattern[at];
      text += typeof part === 'string' ? part : labels[part];
    }
    return text;
  };
  const renumbered = written.sites.map((site, at) => ({ ...site, label: fill(sites[at]) }));
  return { ...written, code: fill(code), data: fill(data), sites: renumbered };
}

/** Longer keys are of procedures that hold a whole program, which no other will have. */
const MAX_KEY_LENGTH = 200_000;

/** Runs `stage` only on the procedures that `options.memo` does not have. */
export function reusing(stage: Stage): Stage {
  const run: Stage['run'] = (program, options, step) => {
    const { memo, ...settings } = options;
    if (!memo) return stage.run(program, options, step);
    const context = JSON.stringify([settings, hasNarrowTags(program.largestTag)]);
    const procedures = program.procedures.map((cluster) => {
      const write = (): WrittenProcedure =>
        stage.run({ ...program, procedures: [cluster] }, options, step).procedures[0];
      const key = new Key(cluster);
      if (key.text.length > MAX_KEY_LENGTH) return write();
      return renumber(memo.get(context + key.text, () => keep(write(), key)) as Kept, key);
    });
    return { ...program, procedures };
  };
  return { passes: stage.passes, run };
}
