// Runs before each test file where there is no C compiler: a test that comes to need one is skipped there and then.
import { Toolchain } from '../../src/toolchain/toolchain.js';
import { skipWithoutCompiler } from './cli.js';

process.env.POLYR_TESTS_LACK_COMPILER = '1';

const { find } = Toolchain;

Toolchain.find = (...args) =>
  find(...args).catch((thrown) => {
    skipWithoutCompiler(thrown.message);
    throw thrown;
  });
