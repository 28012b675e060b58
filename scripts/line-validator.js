// Compiles the line file's JSON Schema ahead of time, so that no command pays for loading ajv's compiler.
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';

export const VALIDATOR_MODULE = 'polyr:line-validator';

export function validatorSource() {
  const schema = JSON.parse(readFileSync(new URL('../src/line/line.schema.json', import.meta.url), 'utf8'));
  const ajv = new Ajv({ allErrors: true, allowUnionTypes: true, code: { source: true, esm: true } });
  return standalone(ajv, ajv.compile(schema));
}
