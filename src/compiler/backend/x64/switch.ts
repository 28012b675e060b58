// The tile for `switch`: a jump table for many dense tags, and a binary search otherwise.
import type { Switch } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { writeBranch, writeComparison } from './conditions.js';
import { writeObjectTag, writeTag } from './objects.js';

const CHAIN_THRESHOLD = 3;
/** An indirect jump takes as long as several direct ones, even when it is predicted. */
const TABLE_THRESHOLD = 9;
const MAX_ENTRIES_PER_CASE = 16;

interface Arm {
  readonly tag: number;
  readonly label: string;
}

function writeTable(out: Assembler, register: string, arms: readonly Arm[], otherwise: string | undefined): void {
  const lowest = arms[0].tag;
  const entries = new Array<string>(arms[arms.length - 1].tag - lowest + 1).fill(otherwise ?? arms[0].label);
  for (const { tag, label } of arms) entries[tag - lowest] = label;
  if (otherwise !== undefined) {
    if (lowest !== 0) out.line(`lea ${-2 * lowest}(${register}),%rdx`);
    out.line(`cmp $${2 * entries.length},${lowest === 0 ? register : '%rdx'}`);
    out.line(`jae ${otherwise}`);
  }
  const table = out.table(entries);
  out.line(`jmp *${table}${lowest === 0 ? '' : `+${-lowest * WORD}`}(,${register},${WORD / 2})`);
}

function writeChain(out: Assembler, register: string, arms: readonly Arm[], otherwise: string | undefined): void {
  // Where one case must fit, the one that follows in the code needs no test.
  const last = otherwise ?? (arms.find(({ label }) => label === out.next) ?? arms[arms.length - 1]).label;
  const tested = arms
    .filter(({ label }) => label !== last)
    .sort((a, b) => Number(a.label === out.next) - Number(b.label === out.next));
  if (tested.length === 0) return out.goTo(last);
  tested.forEach(({ tag, label }, index) => {
    writeComparison(out, [register, `$${2 * tag}`]);
    if (index < tested.length - 1) out.line(`je ${label}`);
    else writeBranch(out, '==', [label, last]);
  });
}

/** Writes code that does not run into the next block. */
function apart(out: Assembler, write: () => void): void {
  const { next } = out;
  out.next = undefined;
  write();
  out.next = next;
}

function writeDispatch(out: Assembler, register: string, arms: readonly Arm[], otherwise: string | undefined): void {
  if (arms.length <= CHAIN_THRESHOLD) return writeChain(out, register, arms, otherwise);
  const dense = arms[arms.length - 1].tag - arms[0].tag < arms.length * MAX_ENTRIES_PER_CASE;
  if (dense && arms.length >= TABLE_THRESHOLD) return writeTable(out, register, arms, otherwise);

  // One comparison serves the middle case and both sides of it.
  const middle = arms.length >> 1;
  const [lower, upper] = [arms.slice(0, middle), arms.slice(middle + 1)];
  // The side with the block that follows goes last, so that it can run into that.
  const upperLast = upper.some(({ label }) => label === out.next);
  const [near, far] = upperLast ? [lower, upper] : [upper, lower];
  const farLabel = out.newLabel();
  writeComparison(out, [register, `$${2 * arms[middle].tag}`]);
  out.line(`${upperLast ? 'jg' : 'jl'} ${farLabel}`);
  out.line(`je ${arms[middle].label}`);
  apart(out, () => writeDispatch(out, register, near, otherwise));
  out.label(farLabel);
  writeDispatch(out, register, far, otherwise);
}

export const switchOn = ({ among, cases, otherwise }: Switch, largestTag: number): Opcode => ({
  name: `switch ${among} ${cases.map(({ tag }) => tag).join(' ')}`,
  short: cases.length <= CHAIN_THRESHOLD,
  write(out, _, [value], targets) {
    if (among === 'objects') writeObjectTag(out, value, largestTag);
    if (among === 'both') writeTag(out, value, largestTag);
    const arms = cases.map(({ tag, target }) => ({ tag, label: targets[target] }));
    writeDispatch(
      out,
      among === 'integers' ? value : '%rax',
      arms,
      otherwise === undefined ? undefined : targets[otherwise],
    );
  },
});
