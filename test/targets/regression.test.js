// The C compiler does not optimise here, so no tail call is a jump. systems.targets.js tries other compilers and systems.
import { describe } from 'vitest';
import { hasCompiler } from '../support/machine.js';
import { testRegressionPrograms } from './regression.js';

describe.skipIf(!hasCompiler)('through C', () => testRegressionPrograms({ CFLAGS: '-O0', collects: true }));
