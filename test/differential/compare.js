// Takes programs down every path, with every checker on, and tells where the paths part.
import { generateCode } from '../../src/compiler/driver/compile.ts';
import { frontEnd } from '../../src/compiler/driver/front.ts';
import { UnitCache } from '../../src/compiler/driver/unit-cache.ts';
import { link } from '../../src/compiler/lrec/link.ts';
import { translateUnit } from '../../src/compiler/lrec/translate.ts';
import { expandText } from '../../src/compiler/syntax/expand-text.ts';
import { expandFile } from '../../src/compiler/syntax/expand.ts';
import { checkProgram } from '../../src/compiler/types/program.ts';
import { digest } from '../../src/host/digest.ts';
import { hasErrors, Refusal } from '../../src/diagnostics/diagnostic.ts';
import { render } from '../../src/diagnostics/render.ts';
import { emptyPrelude, interpret, parseProgram } from '../support/interpret.js';
import { CompilerRefusal } from '../targets/batch.js';
import { AssemblerRefusal } from './batch.js';
import { SELECTED } from './generator/annotations.js';
import { INPUT } from './generator/program.js';
import { excess } from './memory.js';
import { prelude as standardPrelude } from '../support/host.js';

/** Collecting at every allocation makes longer runs too slow. */
const MOST_STEPS = 100_000;
/** The evaluator asks for memory this often. */
const STEPS_BETWEEN_CHECKS = 1024;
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

function checked(files, prelude) {
  const { units, diagnostics } = checkProgram(files, prelude);
  if (hasErrors(diagnostics)) throw new Refusal(diagnostics);
  return units;
}

/** Several files go the way of a build, through interfaces. */
function lrecOf(files, prelude, units) {
  if (files.length === 1) return link(units.map((unit) => translateUnit(unit)));
  const entries = new Map();
  const store = { digest, get: (key) => entries.get(key), set: (key, value) => entries.set(key, value) };
  frontEnd([], prelude, new UnitCache(store));
  const { program: linked, checked: together } = frontEnd(files, prelude, new UnitCache(store));
  if (together.includes(prelude.source.path)) throw new Error('the files are refused when compiled apart');
  return linked;
}

/** Gives the outcome and the work that it took, or nothing if that is too much. */
function evaluated(units) {
  const work = { steps: STEPS_BETWEEN_CHECKS, stringBytes: 0 };
  const hasMemory = (bytes) => {
    work.steps += STEPS_BETWEEN_CHECKS;
    work.stringBytes += bytes;
    return bytes < LONGEST_STRING && work.steps < MOST_STEPS;
  };
  const { stdout, exit, fault } = interpret(units, { ...INPUT, hasMemory });
  if (fault?.includes('heap exhausted')) return undefined;
  return { expected: { stdout, stderr: fault ? `${fault}\n` : '', exit }, work };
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

function prepare(program, target, thresholds, mayBeRefused) {
  let stage = 'front end';
  try {
    const text = Object.values(program).join('');
    const prelude = /\b(Array|Bytes|Int|List|print)\b/.test(text) ? standardPrelude : emptyPrelude;
    const parsed = parseProgram(program);
    const files = parsed.map((file) => expandFile(file, SELECTED));
    const units = checked(files, prelude);
    // The evaluator gets the text that `generate` would write, and the compiler the tree that `build` would use.
    stage = 'expanded text';
    const isAnnotated = files.some(({ expansion }) => expansion);
    const texts = () => Object.fromEntries(parsed.map((file) => [file.source.path, expandText(file, SELECTED)]));
    const reference = isAnnotated ? checked(parseProgram(texts()), prelude) : units;
    stage = 'IL';
    const { expected, work } = evaluated(reference) ?? {};
    if (!expected) return { tooLong: true };
    stage = 'LRec';
    const lrec = lrecOf(files, prelude, units);
    const assemblies = Object.entries(LEVELS).map(([level, optimise]) => {
      stage = level;
      return generateCode(lrec, { optimise, target, check: true, ...(optimise && { thresholds }) });
    });
    return { expected, isAnnotated, work: { ...work, characters: text.length }, assemblies };
  } catch (thrown) {
    if (mayBeRefused && stage === 'front end' && thrown instanceof Refusal) return refusal(thrown);
    return { failure: thrownIn(stage, thrown) };
  }
}

const describe = ({ stdout, ...rest }) => JSON.stringify({ stdout: stdout.toString().slice(0, 2000), ...rest });

/** Expanding the text moves the place of a fault. */
const withoutPlace = (stderr) => stderr.replace(/:\d+:\d+/, '');

function difference({ expected, isAnnotated, work }, outcomes) {
  const fault = ({ stderr }) => (isAnnotated ? withoutPlace(stderr) : stderr);
  for (const [i, level] of Object.keys(LEVELS).entries()) {
    for (const [mode, found] of Object.entries(outcomes[i])) {
      if (found.stdout.equals(expected.stdout) && fault(found) === fault(expected) && found.exit === expected.exit)
        continue;
      const kind = `${level} differs${mode === 'collecting' ? ' when it collects at every allocation' : ''}`;
      return { kind, detail: `evaluator  ${describe(expected)}\nexecutable ${describe(found)}` };
    }
  }
  return excess(work, ...outcomes.map(({ collecting }) => collecting.statistics));
}

function execute(prepared, runner) {
  try {
    const outcomes = runner.run(prepared.flatMap(({ assemblies }) => assemblies));
    for (const each of prepared) each.failure = difference(each, outcomes.splice(0, each.assemblies.length));
  } catch (thrown) {
    if (!(thrown instanceof AssemblerRefusal || thrown instanceof CompilerRefusal)) throw thrown;
    if (prepared.length === 1) prepared[0].failure = { kind: 'cc refuses', detail: thrown.message };
    else for (const each of prepared) execute([each], runner);
  }
}

/**
 * For each program `{ expected }` or `{ failure: { kind, detail } }`; or, if it is not compiled, `{ tooLong }` or
 * `{ refused }`. `thresholds` holds, for each program, the optimiser's thresholds that differ from the defaults.
 */
export function compare(programs, runner, { mayBeRefused = false, thresholds = [] } = {}) {
  const prepared = programs.map((program, i) => prepare(program, runner.target, thresholds[i], mayBeRefused));
  const compiled = prepared.filter(({ assemblies }) => assemblies);
  if (compiled.length) execute(compiled, runner);
  return prepared;
}
