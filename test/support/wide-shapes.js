// Lines of `size` independent features whose variants all differ in type, each in another way.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const SHAPES = {
  /** One record with an optional field for each feature, made, updated, extended and read. */
  fields: (each) => ({
    'main.mlpr': `fun make n = { id = n,
${each((i) => `    @when (F${i}) f${i} = ${i % 2 ? 'n' : '"text"'},`)}
    last = true }
fun bump r = r where { id = r.id + 1,
${each((i) => `    @when (F${i}) f${i} = ${i % 2 ? `r.f${i} + 1` : `String.size r.f${i}`},`)}
    last = false }
fun total r = r.id
${each((i) => `    + (@if (F${i}) then r.f${i} else 0)`)}
fun main () = total { more = (), ... = bump (make 1) } + total (bump (make 2))`,
  }),

  /** Layers that each add a field, and call both components of the layer below. */
  layers: (each) => ({
    rules: each((i) => `    - { when: F${i}, wrap: With${i} }`),
    'main.mlpr': 'fun main () = Parts.size (Parts.make ())',
    'parts.mlpr': `module Base = {{ fun make () = { id = 0 }  fun size r = r.id }}
${each(
  (i) => `template With${i} (Below) = Below where {{
    fun make () = { f${i} = ${i}, ... = Below.make () }
    fun size r = r.f${i} + Below.size r
}}`,
)}`,
  }),

  /** Layers with state, whose types are not generalised. */
  state: (each) => ({
    rules: each((i) => `    - { when: F${i}, wrap: With${i} }`),
    'main.mlpr': 'fun eval e = match e with Parts.rules eval\nfun main () = eval (`Num 1)',
    'parts.mlpr': `module Base = {{ fun rules _ = cases \`Num n => n }}
${each(
  (i) => `template With${i} (Below) = {{
    val seen = {| count = 0 |}
    fun rules eval = cases \`Op${i} e => (seen!count := seen!count + 1; eval e) default: Below.rules eval
}}`,
)}`,
  }),
};

/** Gives the path of the line file. */
export function writeWideShape(folder, shape, size) {
  const numbers = Array.from({ length: size }, (_, i) => i + 1);
  const { rules, ...files } = SHAPES[shape]((text) => numbers.map(text).join('\n'));
  const components = rules ? `components:\n  Parts:\n    - { use: Base }\n${rules}\n` : '';
  files['line.yaml'] =
    `features:\n  Root:\n    optional: [${numbers.map((i) => `F${i}`)}]\nsources: ["*.mlpr"]\n${components}`;
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  return path.join(folder, 'line.yaml');
}
