// The tile for `switch`: a jump table where the tags are dense, and a binary search elsewhere.
import type { Switch } from '../clusters/cluster.js';
import type { Assembler } from '../emission/assembler.js';
import { WORD } from '../layout.js';
import type { Opcode } from '../machine.js';
import { writeBranch, writeComparison } from './conditions.js';
import { writeObjectTag, writeTag } from './objects.js';

const FEWEST_FOR_A_TABLE = 4;
const MOST_ENTRIES_PER_CASE = 16;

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
  const table = out.newLabel();
  out.tables.push(`${table}:\t.quad ${entries}`);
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
  if (arms.length < FEWEST_FOR_A_TABLE) return writeChain(out, register, arms, otherwise);
  const span = arms[arms.length - 1].tag - arms[0].tag;
  if (span < arms.length * MOST_ENTRIES_PER_CASE) return writeTable(out, register, arms, otherwise);
  const middle = arms.length >> 1;
  const upper = out.newLabel();
  writeComparison(out, [register, `$${2 * arms[middle].tag}`]);
  out.line(`jge ${upper}`);
  apart(out, () => writeDispatch(out, register, arms.slice(0, middle), otherwise));
  out.label(upper);
  writeDispatch(out, register, arms.slice(middle), otherwise);
}

export const switchOn = ({ among, cases, otherwise }: Switch, largestTag: number): Opcode => ({
  name: `switch ${among} ${cases.map(({ tag }) => tag).join(' ')}`,
  short: cases.length < FEWEST_FOR_A_TABLE,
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
