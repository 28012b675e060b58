// Runs an executable for WASI under Node: node run.js FILE.wasm ARGUMENTS..
// Relative paths start in the working folder, and the program can name no file outside it.
import fs from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { WASI } from 'node:wasi';

// With fast calls, Node 20 may crash in a call of WASI once the program's memory has grown.
setFlagsFromString('--no-turbo-fast-api-calls');

const args = process.argv.slice(2);
const wasi = new WASI({ version: 'preview1', args, env: process.env, preopens: { '.': '.' }, returnOnExit: true });
const { instance } = await WebAssembly.instantiate(fs.readFileSync(args[0]), wasi.getImportObject());
process.exitCode = wasi.start(instance);
