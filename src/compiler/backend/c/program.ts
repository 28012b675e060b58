// Writes the whole program as C. It needs runtime/c/program.h before it.
import type { Program } from '../clusters/cluster.js';
import type { ColouredProcedure } from '../registers/colour.js';
import { cutIntoParts, tileOf } from './parts.js';
import { needsFuel, writeProcedure } from './procedure.js';
import { rows, writeStatics } from './statics.js';
import { Tables } from './tables.js';
import { stringLiteral } from './text.js';

const raises = ({ blocks }: ColouredProcedure): boolean =>
  blocks.some(({ instructions }) => instructions.some((instruction) => tileOf(instruction).raises));

/** As runtime/debug/c.c reads them. */
const positionTables = ({ positions, sitePositions }: Tables): string[] => [
  'const Position polyr_positions[] = {',
  ...positions.rows.map(({ text, caller }) => `  {${stringLiteral(text)}, ${caller}},`),
  '};',
  `const uint32_t polyr_site_positions[] = {\n${rows([...sitePositions, 0])}};`,
];

export function writeProgram(
  { procedures, statics, globalCount }: Program<ColouredProcedure>,
  maxPartWeight: number,
  debug = false,
): string {
  const parts = procedures.map((procedure) => cutIntoParts(procedure, maxPartWeight));
  const tables = new Tables(
    procedures.map(({ name }) => name),
    procedures.map((procedure, at) => !needsFuel(procedure, parts[at]) && !raises(procedure)),
  );
  const bodies = procedures.map((procedure, at) => writeProcedure(procedure, parts[at], tables));
  const { functions, sites, shapes, prototypes, argumentWords, largestFrame } = tables;
  const data = writeStatics(statics);
  // C has no empty arrays.
  return [
    ...prototypes,
    ...functions.map((_, index) => `static Code ${tables.nameOf(index)};`),
    '',
    'static const Function functions[] = {',
    ...functions.map((name, index) => `  {${tables.nameOf(index)}, ${stringLiteral(name)}},`),
    '};',
    `static Value globals[${Math.max(1, globalCount)}]${argumentWords > 0 ? `, arguments[${argumentWords}]` : ''};`,
    data.text,
    ...bodies,
    `static const Site sites[] = {\n${rows([...sites, '{0, 0}'])}};`,
    `static const uint32_t shapes[] = {\n${rows([...shapes, 0])}};`,
    `const Program polyr_program = {functions, sites, shapes, ${largestFrame}, statics, ${data.words}, globals, ${globalCount}};`,
    ...(debug ? positionTables(tables) : []),
    '',
  ].join('\n');
}
