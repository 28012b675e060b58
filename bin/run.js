#!/usr/bin/env node
// CommonJS, by the package.json beside it: Node's loader of ES modules would add a quarter to the start-up.
try {
  require('../dist/main.cjs');
} catch (thrown) {
  if (thrown.code !== 'MODULE_NOT_FOUND') throw thrown;
  console.error('polyr is not built yet. Run `npm install` in its folder.');
  process.exitCode = 2;
}
