import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/**
 * Writes a line of `size` independent operators, so 2^size variants, each of another type, and gives its path.
 * A `mistake` (handler, arm or clash) hides in one variant in 4,096, or in one variant if there are fewer.
 * With `excluded`, a constraint forbids the failing variants.
 */
export function writeWideLine(folder, size, mistake = 'none') {
  const ops = Array.from({ length: size }, (_, i) => i + 1);
  const rare = ops
    .slice(0, 12)
    .map((i) => (i % 4 ? `Op${i}` : `not Op${i}`))
    .join(' and ');
  const lines = (each) => ops.map(each).join('\n');
  const write = (name, text) => writeFileSync(path.join(folder, name), `${text}\n`);
  const unhandled = (i) => i === 3 && (mistake === 'handler' || mistake === 'excluded');

  mkdirSync(folder, { recursive: true });
  write(
    'wide.yaml',
    `features:
  Wide:
    optional: [${ops.map((i) => `Op${i}`).join(', ')}]
${mistake === 'excluded' ? `constraints:\n  - not (${rare})\n` : ''}sources: ["*.mlpr"]
components:
  Rules:
    - { use: Base }
${lines((i) => `    - { when: Op${i}, wrap: WithOp${i} }`)}
tests:
  - { name: runs, exit: 0 }`,
  );
  write('base.mlpr', 'module Base = {{\n    fun rules eval = cases `Num n => n | `Add (a, b) => eval a + eval b\n}}');
  for (const i of ops) {
    write(
      `op${i}.mlpr`,
      `template WithOp${i} (Below) = {{
    fun rules eval =
        cases \`Op${i} (a, b) => if eval b == 0 then raise \`Err${i} ${i} else eval a + ${i}
        default: Below.rules eval
}}`,
    );
  }
  write(
    'main.mlpr',
    `fun eval e = match e with Rules.rules eval
val samples = [\`Num ${mistake === 'clash' ? `(@if (${rare}) then "one" else 1)` : 1},${mistake === 'arm' ? ` @when (${rare}) \`Stray (),` : ''}
${lines((i) => `    @when (Op${i}) \`Op${i} (\`Num 1, \`Num ${i % 2 ? 0 : 2}),`)}
    \`Add (\`Num 2, \`Num 3)]
fun safely e = try v = eval e in v handling \`Never () => 0
${lines((i) => `    | @when (Op${i}${unhandled(i) ? ` and not (${rare})` : ''}) \`Err${i} n => n`)}
    end
fun sum l = case l of [] => 0 | e :: rest => safely e + sum rest
fun main () = (String.output (String.fromInt (sum samples)); 0)`,
  );
  return path.join(folder, 'wide.yaml');
}
