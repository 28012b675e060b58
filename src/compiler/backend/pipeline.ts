// From the flat program to assembly. docs/backend.md describes the passes.
import type { FlatProgram } from '../anf/flat.js';
import type { Thresholds } from '../core/thresholds.js';
import { chain, thresholdsOf, only, type Pass, type PassOptions, type Pipeline } from '../core/pass.js';
import { loopBuilders } from './clusters/builders.js';
import { checkCluster, checkSchedule } from './clusters/check.js';
import type { Cluster, Program } from './clusters/cluster.js';
import { formClusters } from './clusters/form.js';
import { numberValues } from './clusters/numbering.js';
import { findStringEquality } from './clusters/string-equality.js';
import { clusterText } from './clusters/text.js';
import { scheduleTraces, type TracedCluster } from './clusters/traces.js';
import { growTrees } from './clusters/trees.js';
import { placePositions } from './debug/positions.js';
import type { WrittenProcedure } from './emission/assembler.js';
import { checkAssembly, checkWritten } from './emission/check.js';
import { writeProcedure } from './emission/procedure.js';
import { writeProgram } from './emission/program.js';
import { machineText } from './machine-text.js';
import type { MachineProcedure, RegisterTarget, Target } from './machine.js';
import { checkColouring, checkInstructions, checkSpilling } from './registers/check.js';
import { colourRegisters, type ColouredProcedure } from './registers/colour.js';
import { spill, type SpilledProcedure } from './registers/spill.js';
import { reusing } from './reuse.js';

interface Language<Procedure> {
  print(procedure: Procedure): string;
  check(procedure: Procedure): void;
}

type Stage<Input, Output> = Pipeline<Program<Input>, Program<Output>>;

function pass<Input, Procedure>(
  name: string,
  language: Language<Procedure>,
  run: Pass<Input, Program<Procedure>>['run'],
): Pipeline<Input, Program<Procedure>> {
  return only({
    name,
    run,
    print: ({ procedures }) => procedures.map((procedure) => language.print(procedure)).join('\n'),
    check: ({ procedures }) => procedures.forEach((procedure) => language.check(procedure)),
  });
}

function eachProcedure<Input, Output>(
  name: string,
  language: Language<Output>,
  run: (procedure: Input, program: Program<Input>, options: PassOptions) => Output,
): Stage<Input, Output> {
  return pass(name, language, (program: Program<Input>, options) => ({
    ...program,
    procedures: program.procedures.map((procedure) => run(procedure, program, options)),
  }));
}

const BLOCKS_IN_A_BATCH = 200;

/** Takes a few procedures at a time through all the passes, so that what lies between them is garbage while young. */
function inBatches<Output>(stage: Stage<Cluster, Output>): Stage<Cluster, Output> {
  const run: Stage<Cluster, Output>['run'] = (program, options, step) => {
    const batches: Cluster[][] = [];
    let size = Infinity;
    for (const cluster of program.procedures) {
      if (size >= BLOCKS_IN_A_BATCH) {
        batches.push([]);
        size = 0;
      }
      batches[batches.length - 1].push(cluster);
      size += cluster.blocks.length;
    }
    const procedures = batches.flatMap(
      (batch) => stage.run({ ...program, procedures: batch }, options, step).procedures,
    );
    return { ...program, procedures };
  };
  return { passes: stage.passes, run };
}

const clusters: Language<Cluster> = { print: clusterText, check: checkCluster };

const traces: Language<TracedCluster> = {
  print: (cluster) => clusterText(cluster, cluster.schedule.order),
  check: ({ name, schedule, blocks }) => checkSchedule(name, schedule, blocks.length),
};

const improving = (name: string, run: (cluster: Cluster, thresholds: Thresholds) => Cluster): Stage<Cluster, Cluster> =>
  eachProcedure(name, clusters, (cluster: Cluster, _, options) =>
    options.optimise ? run(cluster, thresholdsOf(options)) : cluster,
  );

const improvements = [
  improving('builders', loopBuilders),
  improving('numbering', (cluster) => numberValues(findStringEquality(cluster))),
  improving('trees', growTrees),
];

const gather = pass('clusters', clusters, (program: FlatProgram, { optimise }) => formClusters(program, optimise));
const schedule = chain(
  improvements.reduce(chain),
  eachProcedure('traces', traces, (cluster: Cluster, _, { debug }) =>
    scheduleTraces(debug ? placePositions(cluster) : cluster),
  ),
);

function allocateFor(target: RegisterTarget): Stage<Cluster, ColouredProcedure> {
  const { length } = target.registers;
  const withSlots = (procedure: SpilledProcedure, nameOf: (register: number) => string): string =>
    machineText(procedure, (at) => (at >= 0 ? nameOf(at) : target.slot(procedure.frame.slots[~at])));

  const selected: Language<MachineProcedure> = {
    print: (procedure) => machineText(procedure, (value) => `v${value}`),
    check: checkInstructions,
  };
  const spilled: Language<SpilledProcedure> = {
    print: (procedure) => withSlots(procedure, (register) => `r${register}`),
    check: (procedure) => checkSpilling(procedure, length),
  };
  const coloured: Language<ColouredProcedure> = {
    print: (procedure) => withSlots(procedure, (register) => target.registers[procedure.colours[register]]),
    check: checkColouring,
  };

  const select = eachProcedure('select', selected, target.select);
  const allocate = chain(
    eachProcedure('spill', spilled, (procedure: MachineProcedure, _, options) =>
      spill(procedure, target, thresholdsOf(options)),
    ),
    eachProcedure('colour', coloured, (procedure: SpilledProcedure) => colourRegisters(procedure, length)),
  );
  return chain(schedule, chain(select, allocate));
}

/** The passes that all code generators share. */
export function toRegisters(target: RegisterTarget): Pipeline<FlatProgram, Program<ColouredProcedure>> {
  return chain(gather, inBatches(allocateFor(target)));
}

export function backEndFor(target: Target): Pipeline<FlatProgram, string> {
  const written: Language<WrittenProcedure> = {
    print: ({ name, code }) => `# ${JSON.stringify(name)}\n${code}\n`,
    check: checkWritten,
  };
  const emit = eachProcedure('emit', written, (procedure: ColouredProcedure, _, { debug }) =>
    writeProcedure(procedure, target, debug),
  );
  const finish = only({ name: 'asm', run: writeProgram, print: (assembly: string) => assembly, check: checkAssembly });
  return chain(gather, chain(reusing(inBatches(chain(allocateFor(target), emit))), finish));
}
