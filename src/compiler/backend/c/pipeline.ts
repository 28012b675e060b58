// From the flat program to ISO C11. docs/targets.md describes the conventions.
import type { FlatProgram } from '../../anf/flat.js';
import { chain, only, thresholdsOf, type Pass, type Pipeline } from '../../core/pass.js';
import type { Program } from '../clusters/cluster.js';
import type { RegisterTarget } from '../machine.js';
import { toRegisters } from '../pipeline.js';
import type { ColouredProcedure } from '../registers/colour.js';
import { checkC } from './check.js';
import { writeProgram } from './program.js';
import { select } from './select.js';
import { VARIABLES } from './writer.js';

const target: RegisterTarget = { registers: VARIABLES, zero: '0', slot: (index) => `sp[${index}]`, select };

const write: Pass<Program<ColouredProcedure>, string> = {
  name: 'c',
  run: (program, options) => writeProgram(program, thresholdsOf(options).maxPartWeight, options.debug),
  print: (text) => text,
  check: checkC,
};

export const cBackEnd: Pipeline<FlatProgram, string> = chain(toRegisters(target), only(write));
