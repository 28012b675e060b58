// What this machine can build. A test that needs more is skipped, and shows as such.
import { Refusal } from '../../src/diagnostics/diagnostic.js';
import { findCc } from '../../src/toolchain/cc.js';
import { host } from './host.js';

function findsCompiler() {
  try {
    return Boolean(findCc(host));
  } catch (thrown) {
    if (thrown instanceof Refusal) return false;
    throw thrown;
  }
}

export const hasCompiler = findsCompiler();

/** POLYR_TARGET=c shows what happens on other machines. */
export const hasNative =
  hasCompiler && process.platform === 'linux' && process.arch === 'x64' && process.env.POLYR_TARGET !== 'c';
