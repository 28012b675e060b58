// Layered programs of any size, each with an OCaml twin that has closed types and no layers. The first argument on the
// command line is the number of steps.
export const times = (count, line, separator = '\n') =>
  Array.from({ length: count }, (_, i) => line(i + 1)).join(separator);

/** Prints the integer `result`, in which `n` is the number of steps. `z` is 0, but not known to be. */
export const printing = (
  declarations,
  result,
) => `val n = case String.cmdline_args of [] => 0 | a :: _ => String.toInt a
val z = n / 1000000000000
${declarations}
fun main () = (print (String.fromInt (${result})); 0)`;

const ocaml = (declarations, result) => `let n = int_of_string Sys.argv.(1)
let z = n / 1000000000000
${declarations}
let () = print_int (${result})`;

const stack = (count, name, bottom) =>
  `${times(count, (i) => `${name}${count + 1 - i} (`, '')}${bottom}${')'.repeat(count)}`;
const recordType = (width) => `type s = { id : int; ${times(width, (i) => `f${i} : int`, '; ')} }`;
const sumOfFields = (width) => `let sum s = s.id + ${times(width, (i) => `s.f${i}`, ' + ')}`;

/** Each layer adds a field to the state. `change` and `value` say what a step does to it, in MLPolyR and OCaml. */
const state = (change, value) => (width) => ({
  mlpr: printing(
    `module Base = {{ val init = { id = 0 } fun step (k, s) = s where { id = s.id + k } fun sum s = s.id }}
${times(
  width,
  (i) => `template W${i} (B) = {{
  val init = { f${i} = z, ... = B.init }
  fun step (k, s) = let val t = B.step (k, s) in ${change(i)} end
  fun sum s = s.f${i} + B.sum s }}`,
)}
module L = ${stack(width, 'W', 'Base')}
fun loop (k, s) = if k == 0 then s else loop (k - 1, L.step (k, s))`,
    'L.sum (loop (n, L.init))',
  ),
  ml: ocaml(
    `${recordType(width)}
${sumOfFields(width)}
let step k s = { id = s.id + k; ${times(width, (i) => `f${i} = ${value(i)}`, '; ')} }
let rec loop k s = if k = 0 then s else loop (k - 1) (step k s)`,
    `sum (loop n { id = 0; ${times(width, (i) => `f${i} = z`, '; ')} })`,
  ),
});

const built = (width) => ({
  mlpr: printing(
    `fun make0 k = { id = k }
${times(width, (i) => `fun make${i} k = { f${i} = k + ${i}, ... = make${i - 1} k }`)}
val cell = {| last = make${width} z |}
fun loop k = if k > n then cell!last else (cell!last := make${width} k; loop (k + 1))
fun sum s = s.id + ${times(width, (i) => `s.f${i}`, ' + ')}`,
    'sum (loop 1)',
  ),
  ml: ocaml(
    `${recordType(width)}
${sumOfFields(width)}
let make k = { id = k; ${times(width, (i) => `f${i} = k + ${i}`, '; ')} }
let cell = ref (make z)
let rec loop k = if k > n then !cell else (cell := make k; loop (k + 1))`,
    'sum (loop 1)',
  ),
});

/** The twin of the programs of cases. Each step evaluates the terms of the lowest and of the topmost layer. */
const evaluator = (count) =>
  ocaml(
    `type t = [ \`Num of int | ${times(count, (i) => `\`Op${i} of t`, ' | ')} ]
let on = z = 0
let rec eval : t -> int = function \`Num k -> k
${times(count, (i) => `  | \`Op${i} e -> if on then eval e + ${i} else 0`)}
let hot : t list = if on then [\`Num 1; \`Op1 (\`Num 2); \`Op${count} (\`Num 3)] else []
let rec loop k s = if k = 0 then s else loop (k - 1) (List.fold_left (fun s t -> s + eval t) s hot)`,
    'loop n 0',
  );

const cases = (layer, close) => (count) => ({
  mlpr: printing(
    `val on = z == 0
fun layer0 eval = cases \`Num k => k
${times(count, (i) => {
  const enabled = `cases \`Op${i} e => eval e + ${i} default: below`;
  return `fun layer${i} eval below = ${layer(enabled, `cases \`Op${i} _ => 0 default: below`)}`;
})}
fun rules eval = ${times(count, (i) => `layer${i} eval (`, '')}layer0 eval${')'.repeat(count)}
${close}
val hot = if on then [\`Num 1, \`Op1 (\`Num 2), \`Op${count} (\`Num 3)] else [${times(count, (i) => `\`Op${i} (\`Num 1)`, ', ')}]
fun loop (k, s) = if k == 0 then s else loop (k - 1, List.foldl (fn (t, s) => s + eval t) s hot)`,
    'loop (n, 0)',
  ),
  ml: evaluator(count),
});

const underFlag = (enabled, disabled) => `if on then (${enabled}) else (${disabled})`;
const fromList = (enabled, disabled) =>
  `List.foldl (fn (c, last) => if on then c else last) (${disabled}) [${enabled}]`;
const ONCE = 'fun eval e = match e with table with cases table = rules eval';

export const LAYERED = {
  'state, updated by each layer': state(
    (i) => `t where { f${i} = t.f${i} + k % ${i + 1} }`,
    (i) => `s.f${i} + k mod ${i + 1}`,
  ),
  'state, updated under a condition': state(
    (i) => `if k > ${i} then t where { f${i} = t.f${i} + k } else t`,
    (i) => `(if k > ${i} then s.f${i} + k else s.f${i})`,
  ),
  'record, built layer by layer': built,
  'cases under flags, built once': cases(underFlag, ONCE),
  'cases under flags, built on each call': cases(underFlag, 'fun eval e = match e with rules eval'),
  'cases from a list, built once': cases(fromList, ONCE),
};
