import { usageError, warning } from '../diagnostics/diagnostic.js';
import { EXAMPLES, writeStarter } from '../workspace/starter.js';
import type { Workspace } from '../workspace/workspace.js';
import type { Data, Outcome } from './outcome.js';
import type { InitOptions, InitResult } from './types/code.js';

export { EXAMPLES };

export interface InitOutcome extends Outcome<InitResult> {
  readonly data: Required<Data<InitResult>>;
}

export async function init(
  { host }: Workspace,
  folder: string,
  { example = 'hello' }: InitOptions = {},
): Promise<InitOutcome> {
  if (!folder) throw usageError('DIR needs the name of a folder.');
  if (!EXAMPLES.includes(example))
    throw usageError(`There is no example '${example}'.`, `The examples are ${EXAMPLES.join(', ')}.`);
  const { written, kept } = writeStarter(host, folder, example);
  return {
    diagnostics: kept.map((file) =>
      warning('not-ours', `'${file}' exists, and is left as it is.`, undefined, { file }),
    ),
    data: { files: written },
  };
}
