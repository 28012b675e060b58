// What a person sees of a build: progress on standard error, then the results on standard output.
import path from 'node:path';
import { hasFailed, type VariantResult } from '../../build/build-line.js';
import { variantReport, type BuildReport } from '../../build/build-report.js';
import type { VariantReport } from '../../build/library-types.js';
import { shellWord } from '../../diagnostics/shell.js';
import { counted } from '../../diagnostics/words.js';
import { coloursFor, harmlessInLog } from './outcome.js';
import { onOneLine } from './write-lines.js';

const BAR_WIDTH = 24;
const MOST_ROWS = 40;
const CLEAR_LINE = '\r\x1b[K';

function testsText({ passed, failed }: VariantReport['tests']): string {
  if (failed > 0) return `${failed} of ${counted(passed + failed, 'test')} failed`;
  return passed > 0 ? `${counted(passed, 'test')} passed` : '';
}

/** A bar that redraws itself on a terminal, and a line for each variant in a log. */
export class Progress {
  private done = 0;
  private failed = 0;
  private readonly live = process.stderr.isTTY && process.env.TERM !== 'dumb';

  constructor(private readonly total: number) {
    if (this.live && total > 0) this.draw('');
  }

  add(result: VariantResult): void {
    this.done++;
    if (hasFailed(result)) this.failed++;
    if (this.live) return this.draw(onOneLine(result.name));
    const details = [result.status, testsText(variantReport(result).tests)].filter(Boolean).join(', ');
    process.stderr.write(harmlessInLog(`[${this.done}/${this.total}] ${onOneLine(result.name)}: ${details}\n`));
  }

  end(): void {
    if (this.live) process.stderr.write(CLEAR_LINE);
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

export function buildText({ variants, summary, out }: BuildReport, seconds: number): string {
  const { red, green, dim, bold } = coloursFor(process.stdout);
  const bad = ({ errors }: VariantReport): boolean => errors !== undefined;
  const listed = variants.length <= MOST_ROWS ? variants : variants.filter(bad).slice(0, MOST_ROWS);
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
