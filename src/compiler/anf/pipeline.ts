import { chain, thresholdsOf, only, type Pass, type Pipeline } from '../core/pass.js';
import type * as lrec from '../lrec/lrec.js';
import type { Program } from './anf.js';
import { checkFlat } from './check-flat.js';
import { checkAnf } from './check.js';
import { convertToAnf } from './convert/convert.js';
import type { FlatProgram } from './flat.js';
import { convertClosures } from './lower/lower.js';
import { optimise } from './optimise/optimise.js';
import { printFlat } from './print-flat.js';
import { printAnf } from './print.js';

const anf: Pass<lrec.Program, Program> = {
  name: 'anf',
  run: (program, options) => convertToAnf(program, thresholdsOf(options)),
  print: printAnf,
  check: checkAnf,
};
const optimised: Pass<Program, Program> = {
  name: 'optimised',
  run: (program, options) => (options.optimise ? optimise(program) : program),
  print: printAnf,
  check: checkAnf,
};
const flat: Pass<Program, FlatProgram> = { name: 'flat', run: convertClosures, print: printFlat, check: checkFlat };

export const middleEnd: Pipeline<lrec.Program, FlatProgram> = chain(chain(only(anf), only(optimised)), only(flat));
