import { expect, it } from 'vitest';
import { SHAPES } from '../../../bench/support/large-programs.js';
import { emitPhase, PHASES, toAssembly } from '../../../src/compiler/driver/compile.ts';
import { compile } from './support.js';

const { program } = compile({
  main: 'module M = {{ fun count n = if n == 0 then 0 else 1 + count (n - 1) }} fun main () = M.count (String.size String.cmdline_pgm)',
});

it('shows the program after every phase, under its own names', () => {
  for (const phase of PHASES) expect(emitPhase(program, phase, { optimise: false }), phase).toContain('M.count');
  expect(emitPhase(program, PHASES.at(-1), { optimise: true })).toBe(toAssembly(program, { optimise: true }));
});

it('reports each pass, and checks it only if asked', () => {
  const passes = [];
  const miscounted = { ...program, variableCount: 0 };
  toAssembly(program, { optimise: true, check: true, onPass: (name) => passes.push(name) });
  expect(passes).toEqual(PHASES);
  expect(emitPhase(miscounted, 'lrec', { optimise: true })).toContain('main');
  expect(() => emitPhase(miscounted, 'lrec', { optimise: true, check: true })).toThrow('Ill-formed LRec');
});

it.each(Object.keys(SHAPES))("accepts the benchmark's %s without a warning", (shape) => {
  expect(compile({ main: SHAPES[shape](200) }).diagnostics).toEqual([]);
});
