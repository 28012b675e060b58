import { Command, Errors } from '@oclif/core';
import pico from 'picocolors';
import { error, hasErrors, Refusal, toJson, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { render } from '../../diagnostics/render.js';

/** What a command found. It fails with status 1 if a diagnostic is an error, unless `status` says otherwise. */
export interface Outcome {
  readonly diagnostics?: readonly Diagnostic[];
  /** The keys of `--json`, beside `ok` and `diagnostics`. */
  readonly json?: object;
  /** For standard output without `--json`. */
  readonly text?: string;
  readonly status?: number;
}

function outcomeOf(thrown: unknown): Outcome {
  if (thrown instanceof Refusal) return { diagnostics: thrown.diagnostics, status: thrown.status };
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (thrown instanceof Errors.CLIError) return { diagnostics: [error('usage', message)], status: 2 };
  if (process.env.POLYR_DEBUG) throw thrown;
  const hint = 'This is a fault in polyr. POLYR_DEBUG=1 shows where it happened.';
  return { diagnostics: [error('internal', message, undefined, { hint })], status: 2 };
}

/** Gives every command the same `--json`, diagnostics and exit statuses. */
export abstract class PolyrCommand extends Command {
  static override enableJsonFlag = true;

  protected abstract perform(): Promise<Outcome>;

  async run(): Promise<void> {
    const outcome = await this.perform().catch(outcomeOf);
    const { diagnostics = [], status = hasErrors(diagnostics) ? 1 : 0 } = outcome;
    if (this.jsonEnabled()) {
      const object = { ok: status === 0, ...outcome.json, diagnostics: diagnostics.map(toJson) };
      process.stdout.write(`${JSON.stringify(object, undefined, 2)}\n`);
    } else {
      const colour = pico.isColorSupported && process.stderr.isTTY;
      for (const diagnostic of diagnostics) process.stderr.write(`${render(diagnostic, colour)}\n\n`);
      if (outcome.text) process.stdout.write(`${outcome.text}\n`);
    }
    process.exitCode = status;
  }
}
