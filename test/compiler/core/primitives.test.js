// Holds every entry of the table to all its implementations. Operands follow from the types, so a new entry needs no case.
// Those that reach the system are tested in test/library.
import { describe, expect, test } from 'vitest';
import { CALL, effects } from '../../../src/compiler/core/primitives/entry.ts';
import { wrap } from '../../../src/compiler/core/primitives/integers.ts';
import { SYSTEM } from '../../../src/compiler/core/primitives/system.ts';
import { PRIMITIVES } from '../../../src/compiler/core/primitives/table.ts';
import { Cons } from '../../../src/compiler/core/primitives/world.ts';
import { toAssembly } from '../../../src/compiler/driver/compile.ts';
import { coreOf, interpret } from '../../support/interpret.js';
import { execute, link } from '../../support/native.js';
import { lrecOf } from '../anf/support.js';

const STDIN = 'first\nsecond\n';
const ARGUMENTS = ['one', 'two'];
const SAMPLES = {
  int: [0n, 1n, 2n, -7n, 2n ** 62n - 1n].map(wrap),
  bool: [false, true],
  string: ['', '-12x', 'longer than a word'],
  bytes: ['', 'longer than a word'].map((text) => Uint8Array.from(Buffer.from(text))),
  "'a": [3, 4],
};
/** How the source says those that are neither members nor infix. */
const SYNTAX = {
  negate: (a) => `(-${a})`,
  not: (a) => `(not ${a})`,
  isnull: (a) => `(isnull ${a})`,
  head: (a) => `(case ${a} of [] => 0 | h :: _ => h)`,
  tail: (a) => `(case ${a} of [] => [] | _ :: t => t)`,
};

const listOf = (items) => items.reduceRight((tail, head) => new Cons(head, tail), null);
const itemsOf = (list) => (list ? [list.head, ...itemsOf(list.tail)] : []);
const arraysOf = (element) => [0, 1, 3].map((size) => samplesOf(element).slice(0, size));
const samplesOf = (type) => SAMPLES[type] ?? (type.list ? arraysOf(type.list).map(listOf) : arraysOf(type.array));
const asList = (type) => ({ list: type.array });
const textOf = (bytes) => Buffer.from(bytes).toString();

function literal(type, value) {
  if (type.list) return `[${itemsOf(value).map((item) => literal(type.list, item))}]`;
  if (type.array) return `(Array.fromList ${literal(asList(type), listOf(value))})`;
  if (type === 'bytes') return `(Bytes.fromString ${literal('string', textOf(value))})`;
  return type === 'string' ? JSON.stringify(value) : `(${value})`;
}

/** An MLPolyR function that prints what `shown` gives. */
function printer(type) {
  if (type.list) return `(List.app (fn x => (${printer(type.list)} x; print ",")))`;
  if (type.array) return `(fn a => ${printer(asList(type))} (Array.toList a))`;
  if (type === 'bytes') return '(fn b => print (Bytes.toString b))';
  if (type === 'unit') return '(fn () => print "()")';
  if (type === 'bool') return '(fn b => print (if b then "true" else "false"))';
  return type === 'string' ? 'print' : '(fn n => print (String.fromInt n))';
}

function shown(type, value) {
  if (type.array) return shown(asList(type), listOf(value));
  if (type.list) return itemsOf(value).reduce((text, item) => `${text}${shown(type.list, item)},`, '');
  return type === 'bytes' ? textOf(value) : String(value);
}

class NoRoom extends Error {}

/** Applies the JavaScript implementation to all samples, and notes the effects that it shows. */
function trialsOf(name) {
  const { takes, gives, interpret: implement } = PRIMITIVES[name];
  const lines = STDIN.split(/(?<=\n)/);
  const seen = new Set();
  let written = '';
  const world = {
    unit: '()',
    programName: 'program',
    arguments: ARGUMENTS,
    readLine: () => (seen.add('reads').add('writes'), lines.shift() ?? ''),
    write: (text) => (seen.add('writes'), (written += text)),
    reserve(bytes) {
      seen.add('allocates');
      if (bytes > 1000) throw new NoRoom();
    },
  };
  const run = implement(world, (message) => {
    seen.add('fails');
    throw new RangeError(message);
  });
  const tuples = takes.reduce((all, type) => all.flatMap((some) => samplesOf(type).map((x) => [...some, x])), [[]]);
  const defined = name === 'head' || name === 'tail' ? tuples.filter(([list]) => list) : tuples;
  const trials = (takes.length ? defined : [[], [], []]).flatMap((operands) => {
    written = '';
    try {
      // An implementation may change arrays and bytes.
      const result = shown(gives, run(...operands.map((operand) => operand?.slice?.() ?? operand)));
      return { operands, stdout: `${written}${result}\n` };
    } catch (thrown) {
      if (thrown instanceof NoRoom) return [];
      if (!(thrown instanceof RangeError)) throw thrown;
      return { operands, error: thrown.message };
    }
  });
  return { trials, seen };
}

function programOf(name, trials) {
  const { isValue, takes, gives } = PRIMITIVES[name];
  // The library passes these on as they are.
  const member = PRIMITIVES[name].member?.replace('Primitive.', 'String.');
  const steps = trials.map(({ operands }) => {
    const texts = operands.map((value, index) => literal(takes[index], value));
    const use = isValue ? member : member ? `(${member} (${texts}))` : SYNTAX[name]?.(...texts);
    return `${printer(gives)} ${use ?? `(${texts.join(` ${name} `)})`}; print "\\n"; `;
  });
  return `fun main () = (${steps.join('')}0)`;
}

async function outcomesOf(text) {
  const { stdout, fault = '' } = interpret(coreOf(text), { stdin: STDIN, args: ARGUMENTS });
  const outcomes = [{ stdout: stdout.toString('latin1'), error: fault }];
  for (const optimise of [false, true]) {
    const executable = await link(toAssembly(lrecOf(text), { optimise, check: true }));
    const options = { args: ARGUMENTS, argv0: 'program', input: STDIN, env: { POLYR_COLLECT_ALWAYS: '1' } };
    const ran = execute(executable, { ...options, encoding: 'latin1' });
    outcomes.push({ stdout: ran.stdout, error: ran.stderr.trimEnd() });
  }
  return outcomes;
}

describe.each(Object.keys(PRIMITIVES).filter((name) => !(name in SYSTEM)))('%s', (name) => {
  const entry = PRIMITIVES[name];
  const { trials, seen } = trialsOf(name);
  const failing = trials.findLast(({ error }) => error);

  test('declares the effects that it has', () => {
    expect([...seen].filter((effect) => !entry.effects[effect])).toEqual([]);
    expect(Boolean(entry.needsPlace)).toBe(Boolean(failing));
    expect(Boolean(entry.native.collects) && !entry.effects.allocates).toBe(false);
  });

  test('gives the same in the table, the interpreter and native code', async () => {
    const passing = trials.filter(({ error }) => !error);
    const stdout = passing.map((trial) => trial.stdout).join('');
    const outcomes = await outcomesOf(programOf(name, failing ? [...passing, failing] : passing));
    for (const outcome of outcomes) {
      const error = outcome.error.replace(/^main\.mlpr:1:\d+/, 'PLACE');
      expect({ ...outcome, error }).toEqual({
        stdout,
        error: failing ? `PLACE: run-time fault: ${failing.error}` : '',
      });
    }
  });
});

test('one entry is enough for a new polymorphic primitive', () => {
  PRIMITIVES.pick = {
    member: 'String.pick',
    takes: ['bool', "'a", "'a"],
    gives: "'a",
    effects: effects(),
    interpret: () => (first, a, b) => (first ? a : b),
    native: CALL,
  };
  try {
    const text = `val pick = String.pick
      fun main () = let val f = pick (false, fn n => n, fn n => n + 1) val s = String.inputLine ()
      in print (String.pick (false, s, "a")); print (String.pick (false, s, "b")); f 1 end`;
    const { stdout, exit } = interpret(coreOf(text));
    expect([stdout.toString(), exit]).toEqual(['ab', 2]);
    for (const optimise of [false, true]) {
      const calls = toAssembly(lrecOf(text), { optimise, check: true }).match(/call polyr_pick/g);
      expect(calls.length).toBeGreaterThanOrEqual(3);
    }
    expect(() => coreOf('fun main () = String.pick (true, 1, "one")')).toThrow();
  } finally {
    delete PRIMITIVES.pick;
  }
});
