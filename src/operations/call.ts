// Calls an operation by name, so that a call that overflows the stack can be sent to a thread with a larger one.
import { noRoomForDeepInput } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { perform, refused, resultOf, type Outcome } from './outcome.js';
import type { Result } from './types/common.js';

/** A call loads only the operation that it names. */
const OPERATIONS = {
  analyze: async () => (await import('./analyze.js')).analyze,
  build: async () => (await import('./build.js')).build,
  check: async () => (await import('./check.js')).check,
  compile: async () => (await import('./compile.js')).compile,
  configure: async () => (await import('./configure.js')).configure,
  convert: async () => (await import('./convert.js')).convert,
  count: async () => (await import('./count.js')).count,
  diff: async () => (await import('./diff.js')).diff,
  each: async () => (await import('./each.js')).each,
  fmt: async () => (await import('./fmt.js')).fmt,
  generate: async () => (await import('./generate.js')).generate,
  init: async () => (await import('./init.js')).init,
  report: async () => (await import('./report.js')).report,
  run: async () => (await import('./run.js')).run,
  test: async () => (await import('./test.js')).test,
  validate: async () => (await import('./validate.js')).validate,
  variants: async () => (await import('./variants.js')).variants,
};

type Operations = { [Name in keyof typeof OPERATIONS]: Awaited<ReturnType<(typeof OPERATIONS)[Name]>> };
export type OperationName = keyof Operations;
export type ArgumentsOf<Name extends OperationName> =
  Parameters<Operations[Name]> extends [unknown, ...infer Rest] ? Rest : never;
/** The keys of the operation's `--json`. All but those of `Result` are missing if it could not start. */
export type ResultOf<Name extends OperationName> = Result & Partial<Awaited<ReturnType<Operations[Name]>>['data']>;

export interface Call {
  readonly name: OperationName;
  readonly args: readonly unknown[];
}

/** Going through JSON drops undefined keys, so the result is exactly what the command prints. */
const asJson = (outcome: Outcome): Result => JSON.parse(JSON.stringify(resultOf(outcome)));

/** Calls `onOverflow` if this thread's stack is too small. */
export async function callHere(
  host: Host,
  { name, args }: Call,
  onOverflow: (thrown: unknown) => Promise<Result> = (thrown) => Promise.reject(thrown),
): Promise<Result> {
  return perform(host, async (workspace) => Reflect.apply(await OPERATIONS[name](), undefined, [workspace, ...args]))
    .then(asJson, onOverflow)
    .catch((thrown: unknown) => asJson(refused(host, thrown)));
}

async function callOnLargeStack(host: Host, message: Call): Promise<Result> {
  if (host.threads.room() === 0) throw noRoomForDeepInput();
  const thread = host.threads.start('dist/operations/call.worker.cjs');
  return (await thread.ask(message).finally(() => thread.end())) as Result;
}

/** Never rejects: bad input is a result. */
export function call<Name extends OperationName>(
  host: Host,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ResultOf<Name>> {
  return callHere(host, { name, args }, () => callOnLargeStack(host, { name, args })) as Promise<ResultOf<Name>>;
}
