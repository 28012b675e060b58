// The text around a function's statements: its variables, the test of its fuel, and the ways to resume it.
import { PARAMETER_COUNT, VARIABLES } from './writer.js';

/** As in runtime/c/program.h. */
const WORDS_FOR_FUEL = 16;
const HIGHEST_COST = 8;

export interface FunctionBody {
  readonly index: number;
  readonly lines: (string | { readonly label: string } | { readonly directive: string })[];
  readonly usedLabels: Set<string>;
  /** The label of each site at which it can be resumed. */
  readonly entries: Map<number, string>;
  /** Whether it goes on in another part of its procedure. */
  crosses: boolean;
  /** Optimising such code would take far longer than running it. */
  readonly runsOnce: boolean;
}

export interface ProcedureOutline {
  readonly frameWords: number;
  readonly variableCount: number;
  readonly needsFuel: boolean;
  readonly isCut: boolean;
}

const PARAMETERS = VARIABLES.slice(0, PARAMETER_COUNT);

function resumption({ entries }: FunctionBody, carried: readonly string[]): string[] {
  const labels = [...entries];
  const loads = carried.map((name, at) => `${name} = polyr_variables[${at}];`);
  // The site is in `r1`, which the loads overwrite.
  const start = [
    'uint32_t site = (uint32_t)r1;',
    't = r0; fuel = (int)r2;',
    ...(loads.length > 0 ? [loads.join(' ')] : []),
  ];
  const cases = labels.map(
    ([site, label], at) => `${at < labels.length - 1 ? `case ${site}` : 'default'}: goto ${label};`,
  );
  return [...start, 'switch (site) {', ...cases, '}'];
}

function entry(body: FunctionBody, { frameWords }: ProcedureOutline, carried: readonly string[]): string[] {
  const cost = Math.min(HIGHEST_COST, Math.ceil((frameWords + 1) / WORDS_FOR_FUEL));
  const test = `if (UNLIKELY((fuel -= ${cost}) < 0))`;
  const pause = `return polyr_pause(sp, ${body.index}, ${PARAMETERS.join(', ')});`;
  if (body.entries.size === 0) return [`${test} ${pause}`];
  const inside = [`if (fuel > RESUMING) ${pause}`, ...resumption(body, carried)];
  return [`${test} {`, ...inside.map((line) => `  ${line}`), '}'];
}

export function functionText(name: string, body: FunctionBody, outline: ProcedureOutline, isFirst: boolean): string {
  const variables = VARIABLES.slice(0, outline.variableCount);
  const locals = ['t', 'raised', ...variables.slice(PARAMETER_COUNT)];
  const carried = outline.isCut ? variables : [];
  const saves = carried.map((variable, at) => `polyr_variables[${at}] = ${variable};`).join(' ');
  const lines = [
    `Value ${locals.map((local) => `${local} = 0`).join(', ')};`,
    `${['fuel', ...PARAMETERS, ...locals].map((local) => `(void)${local}`).join(', ')};`,
    ...(!isFirst ? resumption(body, carried) : outline.needsFuel ? entry(body, outline, carried) : []),
    ...body.lines,
    ...(body.crosses ? ['cross:', saves, 'return polyr_cross(sp, fuel, t);'] : []),
  ];
  // A `#line` counts on from its number, so each line of C needs its own.
  const first = body.lines.find((line) => typeof line !== 'string' && 'directive' in line);
  const opening = first ? `${first.directive}\n` : '';
  let directive = opening;
  const text = lines.map((line) => {
    if (typeof line === 'string') return `${directive}  ${line}\n`;
    if ('label' in line) return body.usedLabels.has(line.label) ? `${line.label}:;\n` : '';
    directive = `${line.directive}\n`;
    return '';
  });
  const closing = first ? `${opening}}\n#line 1 "program.c"\n` : '}\n';
  const parameters = PARAMETERS.map((parameter) => `Value ${parameter}`).join(', ');
  return `${body.runsOnce ? 'RUNS_ONCE\n' : ''}${opening}static Value ${name}(Value *sp, int fuel, ${parameters}) {\n${text.join('')}${closing}`;
}
