/** line.schema.json, compiled by scripts/line-validator.js. */
declare module 'polyr:line-validator' {
  import type { ValidateFunction } from 'ajv';

  const validate: ValidateFunction;
  export default validate;
}
