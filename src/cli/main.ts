// The `polyr` process: picks the command, and cleans up however it ends.
import { isMainThread } from 'node:worker_threads';
import { Help, settings } from '@oclif/core';
import { usageError } from '../diagnostics/diagnostic.js';
import { isStackOverflow, noRoomForDeepInput } from '../host/crashes.js';
import { takeOverSignals } from '../host/node/interrupts.js';
import { isCrowdedByArenas } from '../host/node/memory-limits.js';
import { nodeHost } from '../host/node/node-host.js';
import { endWithParent, restartWithOneArena } from '../host/node/restart.js';
import { startWorker } from '../host/node/threads.js';
import { errorCode, reasonOf } from '../host/system-errors.js';
import { refused } from '../operations/outcome.js';
import { deliver, usesColour } from './output.js';
import { commandNames, loadCommand, loadConfig } from './registry.js';

export { commands } from './registry.js';

const argv = process.argv.slice(2);
const ownWords = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;

async function showHelp(name: string | undefined): Promise<void> {
  await Promise.all((name === undefined ? commandNames() : [name]).map(loadCommand));
  const help = new Help(await loadConfig({ withCommands: true }), { stripAnsi: !usesColour(process.stdout) });
  await help.showHelp(name === undefined ? [] : [name]);
}

async function dispatch(): Promise<void> {
  const [first, second] = ownWords.filter((word) => !word.startsWith('-'));
  if (first === 'help') return showHelp(second);
  if (argv.length === 0 || ownWords.includes('--help') || ownWords.includes('-h')) return showHelp(first);
  const config = await loadConfig({ withCommands: false });
  if (['--version', '-v', 'version'].includes(argv[0])) {
    return deliver(
      { diagnostics: [], text: config.userAgent, data: { version: config.version } },
      ownWords.includes('--json'),
    );
  }
  if (first === undefined) throw usageError('No command is given.', "See 'polyr --help'.");
  const command = await loadCommand(first);
  await command.run(argv.toSpliced(argv.indexOf(first), 1), config);
}

/** Starting a worker is slow and deep input is rare, so the large stack is the second try. */
function retryOnLargeStack(): void {
  const env = { ...process.env, ...(usesColour(process.stderr) && { FORCE_COLOR: '1' }) };
  if (nodeHost.threads.room() === 0) throw noRoomForDeepInput();
  const worker = startWorker('dist/main.cjs', { argv, env, stdout: true, stderr: true });
  // Node's own piping stops reading when our reader goes away, and the worker would wait for ever to finish writing.
  worker.stdout.on('data', (chunk: Buffer) => process.stdout.write(chunk));
  worker.stderr.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  worker.on('error', fail).on('exit', (status) => (process.exitCode ??= status));
}

function fail(thrown: unknown): void {
  deliver(refused(nodeHost, thrown), ownWords.includes('--json'));
}

function onOutputError(thrown: Error): void {
  // The reader has seen enough, as with `| head`.
  if (errorCode(thrown) === 'EPIPE') return;
  process.stderr.write(`polyr cannot write its output: ${reasonOf(thrown)}.\n`);
  process.exit(2);
}

settings.enableAutoTranspile = false;
process.stdout.removeAllListeners('error').on('error', onOutputError);
process.stderr.on('error', () => {});
process.on('uncaughtException', (thrown) => {
  fail(thrown);
  process.exit();
});
if (isMainThread) takeOverSignals();
if (isMainThread) endWithParent();

(isMainThread && isCrowdedByArenas() ? restartWithOneArena() : dispatch())
  .catch((thrown: unknown) => (isMainThread && isStackOverflow(thrown) ? retryOnLargeStack() : fail(thrown)))
  .catch(fail);
