import { spawnSync } from 'node:child_process';
import { defineConfig } from 'vitest/config';
import { VALIDATOR_MODULE, validatorSource } from './scripts/line-validator.js';

const hasCompiler = () => ['cc', 'gcc', 'clang'].some((name) => !spawnSync(name, ['--version']).error);

export default defineConfig(({ mode }) => ({
  plugins: [
    {
      name: 'line-validator',
      resolveId: (id) => (id === VALIDATOR_MODULE ? id : undefined),
      load: (id) => (id === VALIDATOR_MODULE ? validatorSource() : undefined),
    },
  ],
  test: {
    // Installing polyr takes a registry, and other systems take emulators: `npm run test:install` and `test:targets`.
    include: [mode === 'test' ? 'test/**/*.test.{js,ts}' : `test/${mode}/*.${mode}.js`],
    setupFiles: hasCompiler() ? [] : ['test/support/without-compiler.js'],
    globalSetup: ['test/support/build-first.js'],
    // Tests take trees 1,000 deep through every stage. Systems give a process 8 MB of stack.
    execArgv: ['--stack-size=7000'],
    // By default one core is left idle, which on two is half of them.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
