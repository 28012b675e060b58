// Calls an operation by name, so that a call that overflows the stack can be sent to a thread with a larger one.
import { noRoomForDeepInput } from '../host/crashes.js';
import type { Host } from '../host/host.js';
import { analyze } from './analyze.js';
import { build } from './build.js';
import { check } from './check.js';
import { compile } from './compile.js';
import { configure } from './configure.js';
import { convert } from './convert.js';
import { count } from './count.js';
import { diff } from './diff.js';
import { each } from './each.js';
import { fmt } from './fmt.js';
import { generate } from './generate.js';
import { init } from './init.js';
import { perform, refused, resultOf, type Outcome } from './outcome.js';
import { report } from './report.js';
import { run } from './run.js';
import type { Result } from './types/common.js';
import { validate } from './validate.js';
import { variants } from './variants.js';

const OPERATIONS = {
  analyze,
  build,
  check,
  compile,
  configure,
  convert,
  count,
  diff,
  each,
  fmt,
  generate,
  init,
  report,
  run,
  validate,
  variants,
};

type Operations = typeof OPERATIONS;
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
  return perform(host, (workspace) => Reflect.apply(OPERATIONS[name], undefined, [workspace, ...args]))
    .then(asJson, onOverflow)
    .catch((thrown: unknown) => asJson(refused(host, thrown)));
}

async function callOnLargeStack(host: Host, message: Call): Promise<Result> {
  if (host.threads.room() === 0) throw noRoomForDeepInput();
  const thread = host.threads.start('dist/operations/call.worker.js');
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
