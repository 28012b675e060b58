// Lines of `n` optional features whose programs do something different in nearly every variant. Each has one test, and
// says in how many variants that must fail.
const range = (n) => Array.from({ length: n }, (_, index) => index + 1);

function choose(n, k) {
  return range(k).reduce((ways, i) => (ways * BigInt(n - k + i)) / BigInt(i), 1n);
}

/** How many sets of these numbers have this sum. */
function subsetsWithSum(numbers, sum) {
  const ways = [1n, ...range(sum).map(() => 0n)];
  for (const number of numbers) for (let total = sum; total >= number; total--) ways[total] += ways[total - number];
  return ways[sum];
}

export function shapes(n) {
  const each = (text, separator = '\n') => range(n).map(text).join(separator);
  const all = 2n ** BigInt(n);
  const numbers = `val numbers = [${each((i) => `@when (F${i}) ${i}`, ', ')}]\n`;
  const shown = 'fun show list = List.app (fn x => print (String.fromInt x ^ ",")) list\n';
  const third = Math.floor(n / 3);
  const word = (i) => `"<${i}>"`;
  /** Fails unless 3 and 5 are there, and 4 is not. */
  const neighbours = (text) => ({ stdout: { contains: text }, fails: (all * 7n) / 8n });
  return {
    counter: {
      code: `val s = {| n = 0 |}\n${each((i) => `@when (F${i}) val _ = s!n := s!n + 1`)}
fun main () = if 100 / (s!n - ${n - 2}) > 500 then 1 else 0`,
      fails: choose(n, 2),
    },
    length: {
      code: `${numbers}fun main () = if List.length numbers == ${third} then 1 else 0`,
      fails: choose(n, third),
    },
    sum: {
      code: `${numbers}fun main () = if List.foldl (fn (a, b) => a + b) 0 numbers == ${3 * n} then 1 else 0`,
      fails: subsetsWithSum(range(n), 3 * n),
    },
    'printed sum': {
      code: `${numbers}fun main () = (print (String.fromInt (List.foldr (fn (a, b) => a + b) 0 numbers)); 0)`,
      stdout: { matches: '^[1-9]\\d*$' },
      fails: 1n,
    },
    'last digit of a sum': {
      code: `${numbers}fun sum l = case l of [] => 0 | x :: rest => x + sum rest
fun main () = (print (String.fromInt (sum numbers)); 0)`,
      stdout: { matches: '[1-9]$' },
      fails: range(Math.floor((n * (n + 1)) / 20)).reduce((ways, i) => ways + subsetsWithSum(range(n), 10 * i), 1n),
    },
    'map, filter and reverse': {
      code: `${numbers}${shown}fun main () = (show (List.rev (List.filter (fn x => x % 3 <> 1) (List.map (fn x => x * 2) numbers))); 0)`,
      stdout: { contains: '12,8,' },
      fails: (all * 3n) / 4n,
    },
    'filter by features': {
      code: `${shown}val wanted = Array.fromList [false, ${each((i) => `@if (F${i}) then true else false`, ', ')}]
fun main () = (print ","; show (List.filter (fn i => Array.get (wanted, i)) (List.tabulate (${n + 1}, fn i => i))); 0)`,
      ...neighbours(',3,5,'),
    },
    'appended list': {
      code: `${shown}val l = []\n${each((i) => `@when (F${i}) val l = List.append (l, [${i}])`)}\nfun main () = (print ","; show l; 0)`,
      ...neighbours(',3,5,'),
    },
    'list in a cell': {
      code: `${shown}val s = {| l = [] |}\n${each((i) => `@when (F${i}) val _ = s!l := ${i} :: s!l`)}
fun drain () = case s!l of [] => () | x :: rest => (s!l := rest; show [x]; drain ())\nfun main () = (print ","; drain (); 0)`,
      ...neighbours(',5,3,'),
    },
    output: { code: `fun main () = (${each((i) => `@when (F${i}) print ${word(i)};`)} 0)`, ...neighbours('<3><5>') },
    'exact output': {
      code: `fun main () = (${each((i) => `@when (F${i}) print "a";`)} 0)`,
      stdout: 'aaa',
      fails: all - choose(n, 3),
    },
    'growing string': {
      code: `val s = ""\n${each((i) => `val s = @if (F${i}) then s ^ ${word(i)} else s`)}\nfun main () = if String.contains (s, "<3><5>") then 0 else 1`,
      fails: (all * 7n) / 8n,
    },
    'joined features': {
      code: 'fun main () = (print (String.join (" ", Product.features) ^ " "); 0)',
      stdout: { matches: '^R( F\\d+)* F3 F5 ' },
      fails: (all * 7n) / 8n,
    },
    buffer: {
      code: `val b = Buffer.make ()\n${each((i) => `@when (F${i}) val _ = Buffer.add (b, ${word(i)})`)}\nfun main () = (print (Buffer.contents b); 0)`,
      ...neighbours('<3><5>'),
    },
    file: {
      code: `fun main () = let val f = File.openWrite "o" in ${each((i) => `@when (F${i}) File.write (f, ${word(i)});`)}
File.close f; print (File.load "o"); 0 end handle _ => 1`,
      writes: { o: { contains: '<3><5>' } },
      ...neighbours('<3><5>'),
    },
    'many files': {
      code: `fun main () = (${each((i) => `@when (F${i}) File.save ("f${i}", "x");`)} if File.exists "f4" then 1 else 0) handle _ => 2`,
      fails: all / 2n,
    },
    'one layer, many times': {
      code: `module M = {{ fun f () = "" }}\ntemplate T (B, W) = {{ fun f () = B.f () ^ W.word }}
${each((i) => `@when (F${i}) module M = T (M, {{ val word = ${word(i)} }})`)}\nfun main () = (print (M.f ()); 0)`,
      ...neighbours('<3><5>'),
    },
    'either layer': {
      code: `module M = {{ fun f () = () }}\n${each(
        (i) =>
          `module M = @if (F${i}) then {{ fun f () = (M.f (); print ${word(i)}) }} else {{ fun f () = (M.f (); print "") }}`,
      )}\nfun main () = (M.f (); 0)`,
      ...neighbours('<3><5>'),
    },
    'wrapped functions': {
      code: `val layers = [${each((i) => `@when (F${i}) fn f => fn () => (f (); print ${word(i)})`, ', ')}]
fun main () = (List.foldl (fn (layer, f) => layer f) (fn () => ()) layers (); 0)`,
      ...neighbours('<3><5>'),
    },
    exceptions: {
      code: `fun f () = (${each((i) => `@when (F${i}) raise \`E${i} ${i};`)} 0)
fun main () = if (f () handle \`No x => x ${each((i) => `| @when (F${i}) \`E${i} x => x`)}) == 3 then 1 else 0`,
      fails: all / 8n,
    },
    'uneven loop': {
      code: `${numbers}fun spin (i, n) = if i >= n then i else if i % 2 == 0 then spin (i + 1, n) else 0 + spin (i + 1, n)
fun main () = if spin (0, List.length numbers) == 2 then 1 else 0`,
      fails: choose(n, 2),
    },
    map: {
      code: `${numbers}val m = List.foldl (fn (x, m) => IntMap.add (m, x, x)) IntMap.empty numbers
fun main () = if IntMap.has (m, 4) then 1 else 0`,
      fails: all / 2n,
    },
    'sorted list': {
      code: `${numbers}${shown}fun main () = (print ","; show (List.sort (fn (a, b) => b - a) numbers); 0)`,
      ...neighbours(',5,3,'),
    },
  };
}

/** The line file's data and the files of one shape. */
export function lineOfShape(n, { code, stdout, writes }) {
  const features = { R: { optional: range(n).map((i) => `F${i}`) } };
  return { line: { features, sources: ['m.mlpr'], tests: [{ name: 't', stdout, writes }] }, files: { 'm.mlpr': code } };
}
