// Writes a variant's files to its folder, and runs the user's command for it.
import path from 'node:path';
import { expandText } from '../compiler/syntax/expand-text.js';
import { error, Refusal, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { Host, ProcessResult } from '../host/host.js';
import { megabytesSetting } from '../host/settings.js';
import { cannotWrite, errorCode, reasonOf } from '../host/system-errors.js';
import { refuseErrors } from '../line/diagnostics.js';
import { isCode } from '../line/file-names.js';
import type { ParsedLine } from '../line/parse-line.js';
import { expandProduct, type Output } from '../line/product/product.js';
import { holds } from '../logic/formula.js';
import { productFiles } from '../workspace/product-files.js';
import { excerptOfLog, newLog } from './command-output.js';
import { repeatCommand } from './failures.js';
import type { PlannedVariant } from './plan.js';
import { plainName } from './product-folders.js';
import { installOutputs } from './product-outputs.js';
import { recordThrown, requireValid, type Attempt, type Task, type VariantResult } from './work.js';

export const DEFAULT_COMMAND_SECONDS = 3600;
const DEFAULT_LOG_MEGABYTES = 256;
const PLACEHOLDER = /\{(variant|features|dir)\}/g;

export interface CommandSettings {
  /** The line as the user named it, for printed commands. */
  readonly called?: string;
  readonly command: readonly string[];
  /** In seconds. */
  readonly timeout?: number;
}

export interface CommandResult extends VariantResult {
  readonly folder: string;
  /** Left out, like `exit`, if the command did not start. */
  readonly log?: string;
  readonly exit?: number;
}

/** All that a variant's Handlebars files give, also those of code. */
function rendered(line: ParsedLine, variant: PlannedVariant): Output[] {
  const { parts, outputs, diagnostics } = expandProduct(line, variant);
  refuseErrors(diagnostics);
  const selected = new Set(variant.features);
  const paths = line.templates.filter(({ to, when }) => isCode(to) && holds(when, selected)).map(({ to }) => to);
  const code = parts.filter(({ kind }) => kind === 'template');
  return [...outputs, ...code.map(({ annotated }, at) => ({ path: paths[at], text: expandText(annotated, selected) }))];
}

export class EachCommand implements Task<CommandResult> {
  readonly step = 'command';
  broken?: Task['broken'];
  private readonly megabytes: number;

  constructor(
    private readonly host: Host,
    private readonly line: ParsedLine,
    private readonly settings: CommandSettings,
  ) {
    this.megabytes = megabytesSetting(host, 'POLYR_MAX_OUTPUT_MB', DEFAULT_LOG_MEGABYTES);
  }

  async run(variant: PlannedVariant, attempt: Attempt): Promise<CommandResult> {
    const start = performance.now();
    const { folder } = attempt;
    const common = (): Omit<CommandResult, 'failures'> => ({
      ...variant,
      folder,
      seconds: (performance.now() - start) / 1000,
      tests: [],
    });
    try {
      const log = newLog(this.host, folder);
      requireValid(variant);
      this.prepare(variant, folder);
      const ended = await this.start(variant, folder, log);
      const failed = this.judge(ended);
      const failures = failed ? [attempt.record(failed, 1)] : [];
      return { ...common(), failures, log, exit: ended.status, output: failed && excerptOfLog(this.host, log) };
    } catch (thrown) {
      return { ...common(), failures: recordThrown(this.host, attempt, thrown) };
    }
  }

  repeat(variant: VariantResult): string {
    const { called = this.line.source.path, command, timeout } = this.settings;
    const more = [...(timeout === undefined ? [] : ['--timeout', String(timeout)]), '--', ...command];
    return repeatCommand('each', this.line, called, variant, more);
  }

  private prepare(variant: PlannedVariant, folder: string): void {
    const { host, line } = this;
    const files = productFiles(host, line, variant, rendered(line, variant));
    installOutputs(host, path.join(folder, plainName(line.name)), files);
    try {
      host.files.makeFolder(folder);
    } catch (thrown) {
      throw cannotWrite(folder, thrown);
    }
  }

  private async start({ name, features }: PlannedVariant, folder: string, log: string): Promise<ProcessResult> {
    const { command, timeout = DEFAULT_COMMAND_SECONDS } = this.settings;
    const values: Readonly<Record<string, string>> = { variant: name, features: features.join(), dir: folder };
    // One pass, so that a name which holds `{dir}` stays as it is.
    const [program, ...args] = command.map((word) => word.replace(PLACEHOLDER, (_, key: string) => values[key]));
    const env = { POLYR_VARIANT: values.variant, POLYR_FEATURES: values.features, POLYR_DIR: folder };
    try {
      return await this.host.processes.run(program, args, { env, timeout, log, maxOutput: this.megabytes * 2 ** 20 });
    } catch (thrown) {
      const code = errorCode(thrown);
      const reason = code === 'E2BIG' ? 'its arguments or POLYR_FEATURES are too long' : reasonOf(thrown);
      let hint: string | undefined;
      if (code === 'ENOENT' && /\s/.test(command[0])) hint = "No shell reads the command. For one, use: -- sh -c '...'";
      if (code === 'EACCES') hint = "A script needs 'chmod +x', or 'executable: true' where the line file lists it.";
      const diagnostic = error('cannot-run', `Cannot run '${command[0]}': ${reason}.`, undefined, { hint });
      const failsEverywhere = command[0].search(PLACEHOLDER) < 0 && (code === 'ENOENT' || code === 'EACCES');
      if (failsEverywhere) this.broken = { reason: new Refusal(diagnostic, 2) };
      throw new Refusal(diagnostic);
    }
  }

  private judge({ status, signal, exceeded }: ProcessResult): Diagnostic | undefined {
    const failed = (what: string, hint?: string): Diagnostic =>
      error('command-failed', `The command ${what}.`, undefined, { hint });
    const { timeout = DEFAULT_COMMAND_SECONDS } = this.settings;
    if (exceeded === 'timeout') return failed(`timed out after ${timeout} s`, 'If it needs longer, raise --timeout.');
    if (exceeded) return failed(`printed more than ${this.megabytes} MB`, 'If it should, raise POLYR_MAX_OUTPUT_MB.');
    if (signal) return failed(`was ended by ${signal}`);
    return status === 0 ? undefined : failed(`exited with status ${status}`);
  }
}
