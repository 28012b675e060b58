#!/usr/bin/env node
const entry = new URL('../dist/main.js', import.meta.url);

try {
  await import(entry);
} catch (thrown) {
  if (thrown.code !== 'ERR_MODULE_NOT_FOUND') throw thrown;
  console.error('polyr is not built yet. Run `npm install` in its folder.');
  process.exitCode = 2;
}
