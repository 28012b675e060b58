// DWARF 4 for the procedures and for the calls that were inlined in them. The assembler makes the table of lines.
import { TOP_LEVEL } from '../../core/primitives/mark.js';
import type { WrittenProcedure } from '../emission/assembler.js';
import { quoted } from '../emission/symbols.js';
import { procedureLabel } from '../layout.js';
import type { Position } from './positions.js';

const TAG = { unit: 0x11, subprogram: 0x2e, inlinedCall: 0x1d };
const FORM = { address: 0x01, data1: 0x0b, string: 0x08, unsigned: 0x0f, reference: 0x13, offset: 0x17 };
const [NAME, LOW_PC, HIGH_PC] = [
  [0x03, FORM.string],
  [0x11, FORM.address],
  [0x12, FORM.address],
];
const [LINES, LANGUAGE, INLINE] = [
  [0x10, FORM.offset],
  [0x13, FORM.data1],
  [0x20, FORM.data1],
];
const [ORIGIN, RANGES, CALL_FILE, CALL_LINE] = [
  [0x31, FORM.reference],
  [0x55, FORM.offset],
  [0x58, FORM.unsigned],
  [0x59, FORM.unsigned],
];
/** DWARF has no number for MLPolyR. */
const LANGUAGE_C99 = 0x0c;

/** Each is its number, its tag, whether it has children, and its attributes. */
const [UNIT, PROCEDURE, FUNCTION, CALL] = [1, 2, 3, 4];
const ABBREVIATIONS = [
  [UNIT, TAG.unit, 1, NAME, LANGUAGE, LOW_PC, HIGH_PC, LINES],
  [PROCEDURE, TAG.subprogram, 1, NAME, LOW_PC, HIGH_PC],
  [FUNCTION, TAG.subprogram, 0, NAME, INLINE],
  [CALL, TAG.inlinedCall, 1, ORIGIN, RANGES, CALL_FILE, CALL_LINE],
];

export const endLabel = (procedure: number): string => `.LE${procedure}`;

interface Scope {
  readonly name: string;
  readonly call?: Position;
  readonly outer?: Scope;
  readonly ranges: [string, string][];
  readonly inner: Map<string, Scope>;
}

/** The calls that are inlined in a procedure, with the stretches of code that belong to each. */
function scopesOf({ name, stretches }: WrittenProcedure, end: string): Scope {
  const root: Scope = { name, ranges: [], inner: new Map() };
  const scopes = new Map<Position, Scope>();
  const scopeOf = (position: Position): Scope => {
    const { caller, owner } = position;
    if (!caller && (owner <= TOP_LEVEL || position.name === name)) return root;
    if (!scopes.has(position)) {
      const outer = caller ? scopeOf(caller) : root;
      const key = `${owner} ${caller?.key}`;
      if (!outer.inner.has(key))
        outer.inner.set(key, { name: position.name, call: caller, outer, ranges: [], inner: new Map() });
      scopes.set(position, outer.inner.get(key)!);
    }
    return scopes.get(position)!;
  };
  stretches.forEach(({ label, position }, at) => {
    const next = stretches[at + 1]?.label ?? end;
    for (let scope = position && scopeOf(position); scope; scope = scope.outer) {
      const last = scope.ranges[scope.ranges.length - 1];
      if (last?.[1] === label) last[1] = next;
      else scope.ranges.push([label, next]);
    }
  });
  return root;
}

export function dwarfSections(procedures: readonly WrittenProcedure[], files: ReadonlyMap<string, number>): string[] {
  const [entries, ranges]: string[][] = [[], []];
  const origins = new Map<string, string>();
  const text = (value: string): string => `\t.asciz ${quoted(value).literal}`;
  const writeCall = ({ name, call, ranges: own, inner }: Scope): void => {
    if (!origins.has(name)) origins.set(name, `.LO${origins.size}`);
    const list = `.LR${ranges.length}`;
    // The first pair makes the addresses absolute.
    ranges.push(`${list}:\t.quad -1,0,${own.flat()},0,0`);
    const place = [files.get(call?.path ?? '') ?? 0, call?.line ?? 0];
    entries.push(`\t.byte ${CALL}`, `\t.long ${origins.get(name)}-.Lunit,${list}`, `\t.uleb128 ${place}`);
    inner.forEach(writeCall);
    entries.push('\t.byte 0');
  };
  procedures.forEach((procedure, index) => {
    const name = index === 0 ? 'top_level' : procedure.name;
    entries.push(`\t.byte ${PROCEDURE}`, text(name), `\t.quad ${procedureLabel(index)},${endLabel(index)}`);
    scopesOf({ ...procedure, name }, endLabel(index)).inner.forEach(writeCall);
    entries.push('\t.byte 0');
  });
  return [
    '\t.section .debug_abbrev,"",@progbits',
    '.Labbreviations:',
    ...ABBREVIATIONS.map((each) => `\t.uleb128 ${each.flat()},0,0`),
    '\t.byte 0',
    '\t.section .debug_line,"",@progbits',
    '.Llines:',
    '\t.section .debug_ranges,"",@progbits',
    ...ranges,
    '\t.section .debug_info,"",@progbits',
    '.Lunit:\t.long .Lunit_end-.Lunit-4\n\t.value 4\n\t.long .Labbreviations\n\t.byte 8',
    `\t.byte ${UNIT}\n${text([...files.keys()][0] ?? 'program')}\n\t.byte ${LANGUAGE_C99}`,
    `\t.quad ${procedureLabel(0)},.Lend\n\t.long .Llines`,
    ...[...origins].map(([name, label]) => `${label}:\t.byte ${FUNCTION}\n${text(name)}\n\t.byte 1`),
    ...entries,
    '\t.byte 0\n.Lunit_end:',
  ];
}
