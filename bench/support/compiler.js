// The compiler with thresholds of the caller's choice. Node cannot load its source, so this must be bundled.
import { FrontEnd } from '../../src/builder/front-end.ts';
import { toAssembly } from '../../src/compiler/driver/compile.ts';
import { parseFile } from '../../src/compiler/syntax/parser.ts';
import { Refusal } from '../../src/diagnostics/diagnostic.ts';
import { Cache, userCacheFolder } from '../../src/host/cache.ts';
import { nodeHost } from '../../src/host/node/node-host.ts';
import { Toolchain } from '../../src/toolchain/toolchain.ts';

export { DEFAULT_THRESHOLDS } from '../../src/compiler/core/thresholds.ts';

const cache = new Cache(nodeHost, userCacheFolder(nodeHost));
const frontEnd = new FrontEnd(nodeHost, cache);
const toolchain = await Toolchain.find(nodeHost, cache);

/** Gives a function from thresholds to assembly. */
export function compilerOf(text) {
  const { file, diagnostics } = parseFile({ path: 'main.mlpr', text });
  if (!file) throw new Refusal(diagnostics);
  const { program } = frontEnd.link([file]);
  return (thresholds) => toAssembly(program, { optimise: true, thresholds });
}

export const link = (assembly) => toolchain.link(assembly);
