// What a person sees of `build` and `each`: progress on standard error, then the results on standard output.
import path from 'node:path';
import { shellWord } from '../diagnostics/shell.js';
import { counted } from '../diagnostics/words.js';
import type { BuildOutcome } from '../operations/build.js';
import type { EachOutcome } from '../operations/each.js';
import type { WorkProgress } from '../operations/progress.js';
import type { VariantReport } from '../operations/types/build.js';
import type { CommandReport } from '../operations/types/each.js';
import { coloursFor, harmlessInLog } from './output.js';
import { onOneLine } from './write-lines.js';

const BAR_WIDTH = 24;
const MAX_ROWS = 40;
const QUIET_MILLISECONDS = 10_000;
const CLEAR_LINE = '\r\x1b[K';

type Row = VariantReport | CommandReport;

function testsText(row: Row | Pick<VariantReport, 'tests'>): string {
  if (!('tests' in row)) return '';
  const { passed, failed } = row.tests;
  if (failed > 0) return `${failed} of ${counted(passed + failed, 'test')} failed`;
  return passed > 0 ? `${counted(passed, 'test')} passed` : '';
}

/**
 * A bar that redraws itself on a terminal. A log gets a line for each variant, unless a table of them all will follow.
 */
export class Progress implements WorkProgress {
  private total = 0;
  private done = 0;
  private failed = 0;
  private furtherRuns = 0;
  private lastWritten = performance.now();
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';

  constructor(private readonly printsResults: boolean) {}

  start(total: number): void {
    this.total = total;
    if (this.live && total > 0) this.draw('');
  }

  add(result: Row): void {
    this.done++;
    if (result.errors) this.failed++;
    if (this.live) return this.draw(onOneLine(result.name));
    if (this.printsResults && this.total <= MAX_ROWS) return this.showSignOfLife();
    const details = [result.status, testsText(result)].filter(Boolean).join(', ');
    process.stderr.write(harmlessInLog(`[${this.done}/${this.total}] ${onOneLine(result.name)}: ${details}\n`));
  }

  narrowing(): void {
    const text = `narrowing, run ${++this.furtherRuns}`;
    if (this.live) return this.draw(text);
    if (performance.now() - this.lastWritten < QUIET_MILLISECONDS) return;
    this.lastWritten = performance.now();
    process.stderr.write(`[${text}]\n`);
  }

  end(): void {
    if (this.live) process.stderr.write(CLEAR_LINE);
  }

  private showSignOfLife(): void {
    if (performance.now() - this.lastWritten < QUIET_MILLISECONDS || this.done === this.total) return;
    this.lastWritten = performance.now();
    process.stderr.write(`[${this.done}/${this.total}]\n`);
  }

  private draw(name: string): void {
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH, '-');
    const text = `[${bar}] ${this.done}/${this.total}${this.failed > 0 ? `, ${this.failed} failed` : ''}  ${name}`;
    // With wrapping off, the terminal cuts a long line, and the next redraw still finds all of it.
    process.stderr.write(`${CLEAR_LINE}\x1b[?7l${text}\x1b[?7h`);
  }
}

function shortPath(file: string): string {
  const relative = path.relative('.', file);
  return shellWord(relative.startsWith('..') ? file : relative || '.');
}

interface Totals {
  /** How many variants ended in each way, in the order to show. */
  readonly counts: Readonly<Record<string, number>>;
  readonly tests?: string;
  /** A last sentence. */
  readonly place: string;
}

function resultsText(variants: readonly Row[], { counts, tests, place }: Totals, seconds: number): string {
  const { red, green, dim, bold } = coloursFor(process.stdout);
  const bad = ({ errors }: Row): boolean => errors !== undefined;
  const listed = variants.length <= MAX_ROWS ? variants : variants.filter(bad).slice(0, MAX_ROWS);
  const widest = (cell: (variant: Row) => string): number =>
    Math.max(0, ...listed.map((variant) => cell(variant).length));
  const [nameWidth, testsWidth] = [widest(({ name }) => onOneLine(name)), widest(testsText)];
  const rows = listed.map((variant) => {
    const cells = [
      variant.status.padEnd(6),
      testsWidth > 0 && testsText(variant).padEnd(testsWidth),
      variant.flaky && 'flaky',
    ];
    const outcome = (bad(variant) ? red : green)(cells.filter(Boolean).join('  '));
    const executable = 'executable' in variant && variant.executable;
    // An unnamed variant's folder only repeats its name.
    const where = executable && (variants.length === 1 || nameWidth < 24) ? dim(shortPath(executable)) : '';
    return `${onOneLine(variant.name).padEnd(nameWidth)}  ${outcome}  ${where}`.trimEnd();
  });
  const ways = Object.entries(counts).flatMap(([way, count]) => (count > 0 ? `${count} ${way}` : []));
  const total = counted(variants.length + counts.skipped, 'variant');
  const parts = [ways.join(', '), tests].filter(Boolean).join('; ');
  const last = `${bold(parts ? `${total}: ${parts}` : total)} (${seconds.toFixed(1)} s).${place}`;
  return rows.length > 0 ? `${rows.join('\n')}\n\n${last}` : last;
}

export function buildText({ data: { variants, summary }, out }: BuildOutcome, seconds: number): string {
  const { built, cached, failed, skipped } = summary;
  const place = built + cached > 0 ? ` Executables are in ${shortPath(path.resolve(out))}.` : '';
  return resultsText(
    variants,
    { counts: { built, cached, failed, skipped }, tests: testsText(summary), place },
    seconds,
  );
}

export function eachText({ data: { variants, summary } }: EachOutcome, seconds: number): string {
  const log = variants.find((variant) => variant.log)?.log;
  const place = log ? ` The logs are in ${shortPath(path.dirname(log))}.` : '';
  return resultsText(variants, { counts: summary, place }, seconds);
}
