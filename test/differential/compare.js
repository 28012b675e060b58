// Takes programs down every path, with every checker on, and tells where the paths part.
import { toAssembly } from '../../src/compiler/driver/compile.ts';
import { frontEnd } from '../../src/compiler/driver/front.ts';
import { UnitCache } from '../../src/compiler/driver/unit-cache.ts';
import { link } from '../../src/compiler/lrec/link.ts';
import { translateUnit } from '../../src/compiler/lrec/translate.ts';
import { digest } from '../../src/build/cache.ts';
import { Refusal } from '../../src/diagnostics/diagnostic.ts';
import { render } from '../../src/diagnostics/render.ts';
import { coreOf, emptyPrelude, interpret, parseProgram } from '../support/interpret.js';
import { AssemblerRefusal } from './batch.js';
import { INPUT } from './generator/program.js';

/** In thousands of calls. Collecting at every allocation makes longer runs too slow. */
const MOST_WORK = 100;
const LONGEST_STRING = 100_000;

const LEVELS = { '-O0': false, optimised: true };

/** `kind` is the same for like faults, so that the reducer does not slip from one to another. */
function thrownIn(stage, thrown) {
  const refused = thrown instanceof Refusal;
  const what = refused ? thrown.diagnostics.find(({ severity }) => severity === 'error').code : thrown.message;
  const gist = what
    .split('\n')[0]
    .replace(/^.*: /, '')
    .replace(/\S*\d\S*/g, '#');
  return { kind: `${stage}: ${gist}`, detail: refused ? thrown.message : thrown.stack };
}

/** Several files go the way of a build, through interfaces. */
function lrecOf(program, units) {
  if (Object.keys(program).length === 1) return link(units.map((unit) => translateUnit(unit)));
  const entries = new Map();
  const store = { digest, get: (key) => entries.get(key), set: (key, value) => entries.set(key, value) };
  frontEnd([], emptyPrelude, new UnitCache(store));
  const { program: linked, checked } = frontEnd(parseProgram(program), emptyPrelude, new UnitCache(store));
  if (checked.includes(emptyPrelude.source.path)) throw new Error('the files are refused when compiled apart');
  return linked;
}

/** A refusal is a fair result for a mutant, if each of its diagnostics has a place and can be shown. */
function refusal({ diagnostics }) {
  try {
    for (const diagnostic of diagnostics) {
      if (!diagnostic.span) throw new Error(`${diagnostic.code} has no place`);
      if (/undefined|\[object /.test(render(diagnostic))) throw new Error(`${diagnostic.code} is garbled`);
    }
    return { refused: true };
  } catch (thrown) {
    return { failure: thrownIn('diagnostics', thrown) };
  }
}

function prepare(program, mayBeRefused) {
  let stage = 'front end';
  try {
    const units = coreOf(program, emptyPrelude);
    stage = 'IL';
    let work = 0;
    const hasMemory = (bytes) => bytes < LONGEST_STRING && ++work < MOST_WORK;
    const { stdout, exit, fault } = interpret(units, { ...INPUT, hasMemory });
    if (fault?.includes('heap exhausted')) return { tooLong: true };
    stage = 'LRec';
    const lrec = lrecOf(program, units);
    const assemblies = Object.entries(LEVELS).map(([level, optimise]) => {
      stage = level;
      return toAssembly(lrec, { optimise, check: true });
    });
    return { expected: { stdout, stderr: fault ? `${fault}\n` : '', exit }, assemblies };
  } catch (thrown) {
    if (mayBeRefused && stage === 'front end' && thrown instanceof Refusal) return refusal(thrown);
    return { failure: thrownIn(stage, thrown) };
  }
}

const describe = ({ stdout, ...rest }) => JSON.stringify({ stdout: stdout.toString().slice(0, 2000), ...rest });

function difference(expected, outcomes) {
  for (const [i, level] of Object.keys(LEVELS).entries()) {
    for (const [mode, found] of Object.entries(outcomes[i])) {
      if (found.stdout.equals(expected.stdout) && found.stderr === expected.stderr && found.exit === expected.exit)
        continue;
      const kind = `${level} differs${mode === 'collecting' ? ' when it collects at every allocation' : ''}`;
      return { kind, detail: `evaluator  ${describe(expected)}\nexecutable ${describe(found)}` };
    }
  }
  return undefined;
}

function execute(prepared, runner) {
  try {
    const outcomes = runner.run(prepared.flatMap(({ assemblies }) => assemblies));
    for (const each of prepared) each.failure = difference(each.expected, outcomes.splice(0, each.assemblies.length));
  } catch (thrown) {
    if (!(thrown instanceof AssemblerRefusal)) throw thrown;
    if (prepared.length === 1) prepared[0].failure = { kind: 'the assembler refuses', detail: thrown.message };
    else for (const each of prepared) execute([each], runner);
  }
}

/** For each program `{ expected }` or `{ failure: { kind, detail } }`; or, if it is not compiled, `{ tooLong }` or `{ refused }`. */
export function compare(programs, runner, { mayBeRefused = false } = {}) {
  const prepared = programs.map((program) => prepare(program, mayBeRefused));
  const compiled = prepared.filter(({ assemblies }) => assemblies);
  if (compiled.length) execute(compiled, runner);
  return prepared;
}
