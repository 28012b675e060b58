import { defineConfig } from 'vitest/config';
import { VALIDATOR_MODULE, validatorSource } from './scripts/line-validator.js';

export default defineConfig(({ mode }) => ({
  plugins: [
    {
      name: 'line-validator',
      resolveId: (id) => (id === VALIDATOR_MODULE ? id : undefined),
      load: (id) => (id === VALIDATOR_MODULE ? validatorSource() : undefined),
    },
  ],
  test: {
    // Installing polyr takes minutes and a registry, so those tests run apart: `npm run test:install`.
    include: [mode === 'install' ? 'test/install/*.install.js' : 'test/**/*.test.{js,ts}'],
    globalSetup: ['test/support/build-first.js'],
    // Tests take trees 1,000 deep through every stage. Systems give a process 8 MB of stack.
    execArgv: ['--stack-size=7000'],
    // By default one core is left idle, which on two is half of them.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
