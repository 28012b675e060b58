// What a person sees of a build: progress on standard error, then the results on standard output.
import path from 'node:path';
import { shellWord } from '../diagnostics/shell.js';
import { counted } from '../diagnostics/words.js';
import type { BuildOutcome, BuildProgress } from '../operations/build.js';
import type { VariantReport } from '../operations/types/build.js';
import { coloursFor, harmlessInLog } from './output.js';
import { onOneLine } from './write-lines.js';

const BAR_WIDTH = 24;
const MAX_ROWS = 40;
const QUIET_MILLISECONDS = 10_000;
const CLEAR_LINE = '\r\x1b[K';

function testsText({ passed, failed }: VariantReport['tests']): string {
  if (failed > 0) return `${failed} of ${counted(passed + failed, 'test')} failed`;
  return passed > 0 ? `${counted(passed, 'test')} passed` : '';
}

/**
 * A bar that redraws itself on a terminal. A log gets a line for each variant, unless a table of them all will follow.
 */
export class Progress implements BuildProgress {
  private total = 0;
  private done = 0;
  private failed = 0;
  private lastWritten = performance.now();
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';

  constructor(private readonly printsResults: boolean) {}

  start(total: number): void {
    this.total = total;
    if (this.live && total > 0) this.draw('');
  }

  add(result: VariantReport): void {
    this.done++;
    if (result.errors) this.failed++;
    if (this.live) return this.draw(onOneLine(result.name));
    if (this.printsResults && this.total <= MAX_ROWS) return this.showSignOfLife();
    const details = [result.status, testsText(result.tests)].filter(Boolean).join(', ');
    process.stderr.write(harmlessInLog(`[${this.done}/${this.total}] ${onOneLine(result.name)}: ${details}\n`));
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

export function buildText({ data: { variants, summary }, out }: BuildOutcome, seconds: number): string {
  const { red, green, dim, bold } = coloursFor(process.stdout);
  const bad = ({ errors }: VariantReport): boolean => errors !== undefined;
  const listed = variants.length <= MAX_ROWS ? variants : variants.filter(bad).slice(0, MAX_ROWS);
  const widest = (cell: (variant: VariantReport) => string): number =>
    Math.max(0, ...listed.map((variant) => cell(variant).length));
  const [nameWidth, testsWidth] = [widest(({ name }) => onOneLine(name)), widest(({ tests }) => testsText(tests))];
  const rows = listed.map((variant) => {
    const tests = testsWidth > 0 ? [testsText(variant.tests).padEnd(testsWidth)] : [];
    const outcome = (bad(variant) ? red : green)([variant.status.padEnd(6), ...tests].join('  '));
    // An unnamed variant's folder only repeats its name.
    const where =
      variant.executable && (variants.length === 1 || nameWidth < 24) ? dim(shortPath(variant.executable)) : '';
    return `${onOneLine(variant.name).padEnd(nameWidth)}  ${outcome}  ${where}`.trimEnd();
  });
  const counts = (['built', 'cached', 'failed', 'skipped'] as const)
    .filter((key) => summary[key] > 0)
    .map((key) => `${summary[key]} ${key}`);
  const total = counted(variants.length + summary.skipped, 'variant');
  const parts = [counts.join(', '), testsText(summary.tests)].filter(Boolean).join('; ');
  const place = summary.built + summary.cached > 0 ? ` Executables are in ${shortPath(path.resolve(out))}.` : '';
  const last = `${bold(parts ? `${total}: ${parts}` : total)} (${seconds.toFixed(1)} s).${place}`;
  return rows.length > 0 ? `${rows.join('\n')}\n\n${last}` : last;
}
