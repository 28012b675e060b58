// Programs that are dense in chains of record copies and in layers of cases that are chosen at run time.
import { Chooser } from '../../differential/generator/chooser.js';

const times = (count, item, separator) => Array.from({ length: count }, (_, i) => item(i + 1)).join(separator);

/** `k` is an argument, and the rest are globals. */
const flag = (chooser) =>
  chooser.pick(['on', 'not on', 'options.level > 1', 'k % 2 == 0', 'k > n', 'isnull names', 'cell!v % 3 == 0']);

const effect = (chooser) => chooser.pick(['cell!v := cell!v + k', 'show k', 'if k == 5 then raise `Five n else ()']);

function records(chooser) {
  const width = chooser.pick([2, 5, 13, 31, 34, 45]);
  const field = () => `f${chooser.between(1, width)}`;
  const update = (r) => `${r} where { ${field()} = ${r}.${field()} * 3 + k }`;
  const step = (r) =>
    chooser.pick([
      () => update(r),
      () => `if ${flag(chooser)} then ${update(r)} else ${r}`,
      () => `if ${flag(chooser)} then ${update(r)} else ${update(r)}`,
      () => `if ${flag(chooser)} then ${r} else if ${flag(chooser)} then first else ${update(r)}`,
      () => `(${effect(chooser)}; ${update(r)})`,
      () => `((${effect(chooser)}; ${update(r)}) handle _ => ${r})`,
      () => `(kept!r := ${r}; ${r})`,
      () => `let val { extra = x, ... = rest } = { extra = ${r}.${field()}, ... = ${r} } in rest where { f1 = x } end`,
      () => `let fun go (i, t) = if i == 0 then t else go (i - 1, ${update('t')}) in go (k % 3, ${r}) end`,
    ])();
  const count = chooser.between(2, 9);
  const assign = (i) => chooser.pick(['()', '()', `m!g0 := m!g0 + ${i}`, 'show m!g0']);
  return `fun make0 k = {}
${times(width, (i) => `fun make${i} k = { f${i} = k + ${i}, ... = make${i - 1} k }`, '\n')}
val first = make${width} ${chooser.pick(['0', 'n'])}
val kept = {| r = first |}
fun step0 (k, s) = s
${times(count, (i) => `fun step${i} (k, s) = let val r = step${i - 1} (k, s) in ${step('r')} end`, '\n')}
fun loop (k, s) = if k == 0 then s else loop (k - 1, step${count} (k, s))
fun sum s = ${times(width, (i) => `s.f${i} * ${i}`, ' + ')}
fun grow0 k = {| g0 = k |}
${times(width, (i) => `fun grow${i} k = let val m = grow${i - 1} k val _ = ${assign(i)} val c = {| g${i} = m!g0, ... = m |} in ${assign(i)}; c end`, '\n')}
fun run k = (show (sum (loop (k, first))); show (sum kept!r); show (let val m = grow${width} k in m!g0 + m!g${width} end))`;
}

function cases(chooser) {
  const count = chooser.between(1, 6);
  const hasTwo = Array.from({ length: count + 1 }, () => chooser.chance(0.3));
  const arm = () =>
    chooser.pick(['eval e + k', 'eval e * 2', '0', '(match `Num k with below) + 1', `(${effect(chooser)}; eval e)`]);
  const plain = (i) => `(cases \`Op${i} e => ${arm()}${hasTwo[i] ? ` | \`Nil${i} () => k + ${i}` : ''} default: below)`;
  const computed = (i) => plain(i).replace('default: below', `default: (show ${i}; below)`);
  const layer = (i) =>
    chooser.pick([
      () => `if (show k; ${flag(chooser)}) then ${computed(i)} else ${computed(i)}`,
      () =>
        `if ${flag(chooser)} then ${computed(i)} else if (show 0; ${flag(chooser)}) then ${computed(i)} else ${computed(i)}`,
      () => plain(i),
      () => `if ${flag(chooser)} then ${plain(i)} else ${plain(i)}`,
      () => `if ${flag(chooser)} then ${plain(i)} else ${plain(i)}`,
      () => `if ${flag(chooser)} then ${plain(i)} else if ${flag(chooser)} then ${plain(i)} else ${plain(i)}`,
      () => `if ${flag(chooser)} then (${effect(chooser)}; ${plain(i)}) else ${plain(i)}`,
      () => `List.foldl (fn (c, last) => if ${flag(chooser)} then c else last) ${plain(i)} [${plain(i)}]`,
    ])();
  const term = (depth) => {
    const i = chooser.between(1, count);
    if (hasTwo[i] && chooser.chance(0.3)) return `\`Nil${i} ()`;
    return depth === 0 ? '`Num n' : `\`Op${i} (${term(depth - 1)})`;
  };
  const close = chooser.pick([
    'fun eval e = match e with rules (eval, k)',
    'fun eval e = match e with table with cases table = rules (eval, k)',
    'val table = rules (fn _ => k, k) fun eval e = match e with table',
  ]);
  const bottom = () => `(cases \`Num x => x + ${chooser.pick(['1', 'k'])})`;
  return `fun layer0 k = if ${flag(chooser)} then ${bottom()} else ${bottom()}
${times(count, (i) => `fun layer${i} (eval, k, below) = ${layer(i)}`, '\n')}
fun rules (eval, k) = ${times(count, (i) => `layer${i} (eval, k, `, '')}layer0 k${')'.repeat(count)}
val terms = [${times(8, () => term(chooser.between(0, 3)), ', ')}]
fun run k = let ${close} in List.app (fn t => show (eval t)) terms end`;
}

export function randomLayers(seed) {
  const chooser = new Chooser(seed);
  const text = `val n = String.size (String.inputLine ()) % 2 + 1
val on = n > ${chooser.between(0, 2)}
val names = if n > ${chooser.between(0, 2)} then ["a"] else []
val options = { level = n + ${chooser.between(0, 1)} }
val cell = {| v = n |}
fun show k = String.output (String.concat [String.fromInt k, " "])
${chooser.pick([records, cases])(chooser)}
fun main () = (List.app (fn k => run k handle _ => show 0) [1, 4, 5, n + 5]; 0)`;
  return { 'main.mlpr': text };
}
