// Tiles that enter, call and leave procedures. runtime/c/stack.c explains why a call may give `LEAVING`.
import { isForeign } from '../../core/primitives/foreign.js';
import { entryOf, type MemberPrimitive } from '../../core/primitives/table.js';
import type { Place } from '../../lrec/lrec.js';
import type { Statement, Tree } from '../clusters/cluster.js';
import { primitiveCall } from './expressions.js';
import type { Selection } from './selection.js';
import { PARAMETER_COUNT, VARIABLES, type Tile, type Writer } from './writer.js';

export const ENTER: Tile = {
  name: 'enter',
  argumentsFrom: 0,
  write(out, parameters) {
    const { frameWords, residents } = out;
    if (residents > 0) out.line(`memset(sp + ${frameWords - residents}, 0, ${residents} * WORD);`);
    out.move(
      parameters,
      parameters.map((_, at) => (at < PARAMETER_COUNT ? VARIABLES[at] : out.argument(at))),
    );
  },
};

const procedureIn = (callee: Tree): number | undefined =>
  typeof callee !== 'number' && callee.kind === 'code' ? callee.procedure : undefined;

/** Stores the arguments that are no C parameters, and gives the call. */
function callText(out: Writer, procedure: number | undefined, frame: string, operands: readonly string[]): string {
  const [callee, ...values] = operands;
  for (let at = PARAMETER_COUNT; at < values.length; at++) out.line(`${out.argument(at)} = ${values[at]};`);
  const passed = Array.from({ length: PARAMETER_COUNT }, (_, at) => values[at] ?? '0');
  const code = procedure === undefined ? `functions[${callee} >> 1].code` : out.callee(procedure).name;
  return `${code}(${frame}, fuel, ${passed.join(', ')})`;
}

export function selectCall(selection: Selection, { results, operands }: Statement, catches: boolean): void {
  const procedure = procedureIn(operands[0]);
  const write: Tile['write'] = (out, to, names) => {
    const site = out.site();
    const call = callText(out, procedure, `sp + ${out.frameWords + 1}`, names);
    out.line(`sp[${out.frameWords}] = ${site}; t = ${call};`);
    if (procedure === undefined || !out.callee(procedure).alwaysReturns) {
      out.resumeHere(site);
      if (!catches) out.line('if (UNLIKELY(t == LEAVING)) return t;');
    }
    if (catches) out.line('if ((raised = t == LEAVING)) { if (polyr_pausing) return t; t = polyr_catch(); }');
    to.forEach((result, at) => out.line(`${result} = ${at === 0 ? 't' : `polyr_results[${at}]`};`));
  };
  const tile: Tile = { name: 'call', argumentsFrom: 1, calls: true, collects: true, entersCode: true, catches, write };
  selection.add(tile, results, operands.map(selection.operand));
}

/** The C compiler need not make this a jump: the fuel bounds the C stack either way. */
export function selectTailCall(selection: Selection, operands: readonly Tree[]): void {
  const write: Tile['write'] = (out, _, names) =>
    out.line(`return ${callText(out, procedureIn(operands[0]), 'sp', names)};`);
  const tile: Tile = { name: 'tailCall', argumentsFrom: 1, entersCode: true, write };
  selection.add(tile, [], operands.map(selection.operand));
}

export const writeReturn: Tile['write'] = (out, _, values) => {
  values.forEach((value, at) => at > 0 && out.line(`polyr_results[${at}] = ${value};`));
  out.line(`return ${values[0] ?? 0};`);
};

export const RAISE: Tile = {
  name: 'raise',
  raises: true,
  slotsFrom: 0,
  write: (out, _, [exception]) => out.line(`polyr_results[0] = ${exception}; return LEAVING;`),
};

/** C's variables outlive a C call, so only a call that may move objects needs them in the frame. */
export function selectRuntimeCall(
  selection: Selection,
  statement: Statement,
  primitive: MemberPrimitive,
  place?: Place,
): void {
  const { native, needsPlace } = entryOf(primitive);
  const collects = native.kind === 'call' && native.collects;
  const values = isForeign(primitive) ? ['const Value *'] : statement.operands.map(() => 'Value');
  const types = [...values, ...(needsPlace ? ['const char *'] : [])];
  const write: Tile['write'] = (out, [result], names) => {
    const call = primitiveCall(primitive, names, place);
    out.declare(`Value ${call.slice(0, call.indexOf('('))}(${types.join(', ') || 'void'});`);
    if (collects) out.line(`polyr_frame = sp; polyr_site = ${out.site()};`);
    out.line(result ? `${result} = ${call};` : `${call};`);
  };
  const tile: Tile = { name: primitive, slotsFrom: 0, calls: collects, collects, write };
  selection.add(tile, statement.results, statement.operands.map(selection.operand));
}
