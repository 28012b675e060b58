// From the flat program to assembly. docs/backend.md describes the passes.
import type { FlatProgram } from '../anf/flat.js';
import { chain, only, type Pass, type PassOptions, type Pipeline } from '../core/pass.js';
import { loopBuilders } from './clusters/builders.js';
import { checkCluster, checkSchedule } from './clusters/check.js';
import type { Cluster, Program } from './clusters/cluster.js';
import { formClusters } from './clusters/form.js';
import { numberValues } from './clusters/numbering.js';
import { clusterText } from './clusters/text.js';
import { scheduleTraces, type TracedCluster } from './clusters/traces.js';
import { growTrees } from './clusters/trees.js';
import { checkAssembly } from './emission/check.js';
import { writeProgram } from './emission/program.js';
import { machineText } from './machine-text.js';
import type { MachineProcedure, Target } from './machine.js';
import { checkColouring, checkInstructions, checkSpilling } from './registers/check.js';
import { colourRegisters, type ColouredProcedure } from './registers/colour.js';
import { spill, type SpilledProcedure } from './registers/spill.js';
import { x64 } from './x64/target.js';

interface Language<Procedure> {
  print(procedure: Procedure, index: number): string;
  check(procedure: Procedure): void;
}

function pass<Input, Procedure>(
  name: string,
  language: Language<Procedure>,
  run: Pass<Input, Program<Procedure>>['run'],
): Pipeline<Input, Program<Procedure>> {
  return only({
    name,
    run,
    print: ({ procedures }) => procedures.map((procedure, index) => language.print(procedure, index)).join('\n'),
    check: ({ procedures }) => procedures.forEach((procedure) => language.check(procedure)),
  });
}

function eachProcedure<Input, Output>(
  name: string,
  language: Language<Output>,
  run: (procedure: Input, options: PassOptions, program: Program<Input>, index: number) => Output,
): Pipeline<Program<Input>, Program<Output>> {
  return pass(name, language, (program: Program<Input>, options) => ({
    ...program,
    procedures: program.procedures.map((procedure, index) => run(procedure, options, program, index)),
  }));
}

const clusters: Language<Cluster> = { print: clusterText, check: checkCluster };

const traces: Language<TracedCluster> = {
  print: (cluster, index) => clusterText(cluster, index, [...cluster.schedule.order]),
  check: ({ name, schedule, blocks }) => checkSchedule(name, schedule, blocks.length),
};

const improving = (
  name: string,
  run: (cluster: Cluster, index: number) => Cluster,
): Pipeline<Program<Cluster>, Program<Cluster>> =>
  eachProcedure(name, clusters, (cluster: Cluster, { optimise }, _, index) =>
    optimise ? run(cluster, index) : cluster,
  );

const improvements = [
  improving('builders', loopBuilders),
  improving('numbering', numberValues),
  improving('trees', growTrees),
];

const toTraces = chain(
  pass('clusters', clusters, (program: FlatProgram, { optimise }) => formClusters(program, optimise)),
  chain(improvements.reduce(chain), eachProcedure('traces', traces, scheduleTraces)),
);

export function backEndFor(target: Target): Pipeline<FlatProgram, string> {
  const { length } = target.registers;
  const selected: Language<MachineProcedure> = {
    print: (procedure, index) => machineText(procedure, index, (value) => `v${value}`),
    check: checkInstructions,
  };
  const withSlots = (procedure: SpilledProcedure, index: number, nameOf: (register: number) => string): string =>
    machineText(procedure, index, (at) => (at >= 0 ? nameOf(at) : target.slot(procedure.frame.slots[~at])));
  const spilled: Language<SpilledProcedure> = {
    print: (procedure, index) => withSlots(procedure, index, (register) => `r${register}`),
    check: (procedure) => checkSpilling(procedure, length),
  };
  const coloured: Language<ColouredProcedure> = {
    print: (procedure, index) =>
      withSlots(procedure, index, (register) => target.registers[procedure.colours[register]]),
    check: checkColouring,
  };

  const select = eachProcedure('select', selected, (cluster: TracedCluster, _, program) =>
    target.select(cluster, program),
  );
  const allocate = chain(
    eachProcedure('spill', spilled, (procedure: MachineProcedure) => spill(procedure, length)),
    eachProcedure('colour', coloured, (procedure: SpilledProcedure) => colourRegisters(procedure, length)),
  );
  const emit = only({
    name: 'asm',
    run: (program: Program<ColouredProcedure>) => writeProgram(program, target),
    print: (assembly: string) => assembly,
    check: checkAssembly,
  });
  return chain(chain(toTraces, select), chain(allocate, emit));
}

export const backEnd: Pipeline<FlatProgram, string> = backEndFor(x64);
