// Takes variants of one line to assembly or C, in two steps, so that the second can be left out when the code is known.
import type { TargetName } from '../compiler/backend/target-names.js';
import { generateCode } from '../compiler/driver/compile.js';
import type { Program } from '../compiler/lrec/lrec.js';
import { Cache } from '../host/cache.js';
import type { Host } from '../host/host.js';
import { refuseErrors } from '../line/diagnostics.js';
import type { Variant } from '../line/line.js';
import type { ParsedLine } from '../line/parse-line.js';
import { refusalInLine } from '../line/proof/one-variant.js';
import { expandProduct, type Output } from '../line/product/product.js';
import { Recent } from '../support/recent.js';
import { FrontEnd, summaryOf, type CodeSummary } from './front-end.js';

export interface CompilerSetup {
  readonly line: ParsedLine;
  readonly cacheFolder: string;
  readonly optimise: boolean;
  readonly debug: boolean;
  readonly target: TargetName;
}

export interface CheckedVariant extends CodeSummary {
  readonly outputs: readonly Output[];
}

const MAX_PROCEDURES_KEPT = 1000;

export class VariantCompiler {
  private readonly frontEnd: FrontEnd;
  private readonly memo = new Recent<unknown>(MAX_PROCEDURES_KEPT);
  private program?: Program;

  constructor(
    host: Host,
    private readonly setup: CompilerSetup,
  ) {
    this.frontEnd = new FrontEnd(host, new Cache(host, setup.cacheFolder), setup.debug);
  }

  check(variant: Variant): CheckedVariant {
    const { files, outputs, diagnostics } = expandProduct(this.setup.line, variant);
    try {
      refuseErrors(diagnostics);
      this.program = this.frontEnd.link(files).program;
    } catch (thrown) {
      throw refusalInLine(thrown, this.setup.line, variant.features);
    }
    return { ...summaryOf(this.program), outputs };
  }

  /** The code of the variant last checked. */
  compile(): string {
    if (!this.program) throw new Error('No variant has been checked.');
    const { optimise, debug, target } = this.setup;
    return generateCode(this.program, { optimise, debug, target, memo: debug ? undefined : this.memo });
  }
}
