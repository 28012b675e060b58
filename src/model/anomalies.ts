import { error, warning, type Diagnostic } from '../diagnostics/diagnostic.js';
import { counted, quoted } from '../diagnostics/words.js';
import { forcedAmong } from '../logic/backbone.js';
import { references } from '../logic/formula.js';
import { explainConflict } from './explain.js';
import type { FeatureModel } from './feature-model.js';
import type { Reasoner } from './reasoner.js';
import { listedFeatures } from './wording.js';

const MAX_WARNINGS_OF_A_KIND = 20;

/** Indices of features, in the model's order. All lists of a void model are empty. */
export interface Anomalies {
  readonly void: boolean;
  readonly core: readonly number[];
  readonly dead: readonly number[];
  readonly falseOptional: readonly number[];
}

/**
 * Marks the features under which no constraint reaches and every group can be met. Such members of one group are
 * interchangeable, so one question serves for all, and a wide alternative takes linear time.
 */
function unconstrained({ features, constraints, indexOf }: FeatureModel): Uint8Array {
  const free = new Uint8Array(features.length).fill(1);
  for (const { formula } of constraints) for (const { name } of references(formula)) free[indexOf.get(name)!] = 0;
  for (let index = features.length - 1; index >= 0; index--) {
    const { parent, groups } = features[index];
    if (groups.some(({ min, max }) => min > max)) free[index] = 0;
    if (!free[index] && parent >= 0) free[parent] = 0;
  }
  return free;
}

export function findAnomalies({ model, solver }: Reasoner): Anomalies {
  if (!solver.solveNear()) return { void: true, core: [], dead: [], falseOptional: [] };
  const { features } = model;
  const free = unconstrained(model);
  const standIn = new Int32Array(features.length).fill(-1);
  features.forEach(({ groups }, parent) => {
    for (const { kind, members } of free[parent] ? [] : groups) {
      const first = members.find((member) => free[member]);
      if (kind !== 'mandatory') for (const member of members) standIn[member] = free[member] ? first! : member;
    }
  });
  const indices = features.map((_, index) => index);
  const asked = indices.filter((index) => standIn[index] === index);
  const candidates = asked.map((index) => (solver.model[index + 1] ? index + 1 : -index - 1));
  for (const literal of forcedAmong(solver, candidates)) solver.addClause([literal]);

  const [core, dead, falseOptional] = [0, 1, 2].map(() => new Uint8Array(features.length));
  core[0] = 1;
  const comesWithParent = (member: number, parent: number): boolean => {
    if (standIn[member] !== member) return falseOptional[standIn[member]] === 1;
    if (core[parent] || solver.value(member + 1) > 0) return solver.value(member + 1) > 0;
    return !(solver.model[parent + 1] > solver.model[member + 1] || solver.solveNear([parent + 1, -member - 1]));
  };
  features.forEach(({ groups }, parent) => {
    for (const { kind, min, max, members } of groups) {
      for (const member of members) {
        const byTree = standIn[member] < 0;
        if (byTree ? dead[parent] || max === 0 : solver.value(standIn[member] + 1) < 0) dead[member] = 1;
        else if (byTree ? min === members.length : comesWithParent(member, parent)) {
          core[member] = core[parent];
          falseOptional[member] = kind === 'mandatory' ? 0 : 1;
        }
      }
    }
  });
  const listed = model.inventedRoot ? indices.slice(1) : indices;
  const marked = (marks: Uint8Array): number[] => listed.filter((index) => marks[index]);
  return { void: false, core: marked(core), dead: marked(dead), falseOptional: marked(falseOptional) };
}

/** The error for a model that has no variant, with the rules to blame. */
export function voidError(reasoner: Reasoner): Diagnostic | undefined {
  if (reasoner.isPossible()) return undefined;
  const { rules, reasons } = explainConflict(reasoner, [])!;
  const filter = rules.findIndex((rule) => rule.kind === 'constraint' && rule.constraint.isFilter);
  if (filter >= 0) {
    const notes = reasons.filter((_, index) => index !== filter);
    return error('void-model', 'No variant meets this condition.', reasons[filter].span, { notes });
  }
  const hint = 'Loosen or remove one of these rules.';
  const message = 'This model is void: its rules contradict each other, so it has no variant.';
  return error('void-model', message, reasons.at(-1)?.span, { notes: reasons, hint });
}

/** Warns of the first few dead and false-optional features. `command` shows how to list them all, or to explain one. */
export function anomalyWarnings(reasoner: Reasoner, file: string, command: (feature?: string) => string): Diagnostic[] {
  const anomalies = findAnomalies(reasoner);
  const { model } = reasoner;
  const { features } = model;
  const warnings = (code: string, indices: readonly number[], say: (index: number) => string): Diagnostic[] => {
    const shown = indices.slice(0, MAX_WARNINGS_OF_A_KIND).map((index) => {
      const { name, span } = features[index];
      return warning(code, `${quoted(name)} ${say(index)}`, span, { hint: `To see why: ${command(name)}` });
    });
    if (shown.length === indices.length) return shown;
    const message = `The same holds for ${counted(indices.length - shown.length, 'more feature')}.`;
    return [...shown, warning(code, message, undefined, { file, hint: `To list them: ${command()}` })];
  };

  // One cause gives one warning: what lies under a dead feature is told with it.
  const topOf = new Map<number, number>();
  const below = new Map<number, number[]>();
  for (const index of anomalies.dead) {
    const top = topOf.get(features[index].parent) ?? index;
    topOf.set(index, top);
    if (top === index) below.set(top, []);
    else below.get(top)!.push(index);
  }
  const sayDead = (index: number): string => {
    const others = listedFeatures(model, below.get(index)!, 'or');
    return `is dead: no valid variant has it${others && `, nor ${others} below it`}.`;
  };
  const sayForced = (index: number): string =>
    `is false optional: every variant with ${quoted(features[features[index].parent].name)} has it.`;
  return [
    ...warnings('dead-feature', [...below.keys()], sayDead),
    ...warnings('false-optional', anomalies.falseOptional, sayForced),
  ];
}
