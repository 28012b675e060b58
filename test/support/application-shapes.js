// Shapes of whole applications, written as those of proof-shapes.js are. `more` holds further keys of the line file.
// `slip (i, right, wrong)` is the wrong text in the code of F5 where a fault is wanted, and `failing` says where that fails.

const childrenOf = (i, size) => [3 * i + 1, 3 * i + 2, 3 * i + 3].filter((child) => child <= size);
const parentOf = (i) => Math.floor((i - 1) / 3);
/** Some earlier number, or 0. */
const earlier = (i, salt) => ((i * i * salt + 7 * salt) % 10007) % i;

/** A tree with three children to a feature. Every other family of leaves is an alternative. */
function deepTree(size) {
  const isChoice = (i) => i > 5 && i % 2 === 0 && 3 * (3 * i + 1) + 1 > size;
  const below = (i) => {
    const children = childrenOf(i, size).map((child) => `F${child}: { ${below(child)} }`);
    return children.length > 0 ? `${isChoice(i) ? 'alternative' : 'optional'}: { ${children.join(', ')} }` : '';
  };
  const isInLargest = (i) => i > 0 && (!isChoice(parentOf(i)) || i % 3 === 1);
  const largest = Array.from({ length: size + 1 }, (_, i) => i).filter(isInLargest);
  return { tree: below(0), largest: largest.map((i) => `F${i}`).join(), isInLargest };
}

const filesOf = (numbers, name, text) => Object.fromEntries(numbers().map((i) => [name(i), text(i)]));

export const APPLICATIONS = {
  /** A deep tree with constraints across it. Each feature has a conditional source, which calls those that it requires. */
  kernel: ({ size, numbers, each, slip }) => {
    const { tree, largest, isInLargest } = deepTree(size);
    const needs = (i) => [earlier(i, 31)].filter((j) => i > 5 && isInLargest(j));
    const part = (i) => {
      const calls = [parentOf(i), ...needs(i)].map((j) => ` + Part${j}.start board`).join('');
      const wish = earlier(i, 57);
      return `module Part${i} = {{
  fun start board = if board.pin${i % 9} < 0 then raise \`Fault${i % 6} { part = ${i} } else ${slip(i, '1', 'Part2.start board')}${calls}
  fun stop () = ${wish > 0 ? `(@when (F${wish}) Part${wish}.stop (); print "${i}")` : '()'}
}}`;
    };
    const requires = numbers().flatMap((i) => needs(i).map((j) => `F${i} requires F${j}`));
    return {
      tree,
      largest,
      failing: 'F5 and not F2',
      sources: each((i) => `{ path: part${i}.mlpr, when: F${i} }`, ', '),
      more: `constraints: [${requires}]`,
      ...filesOf(numbers, (i) => `part${i}.mlpr`, part),
      'core.mlpr': 'module Part0 = {{ fun start board = board.clock }}',
      'main.mlpr': `val board = { clock = 8, ${[0, 1, 2, 3, 4, 5, 6, 7, 8].map((pin) => `pin${pin} = ${pin}`)} }
fun main () = (${each((i) => `@when (F${i}) Part${i}.stop ();`)}
  List.length [${each((i) => `@when (F${i}) Part${i}.start board`, ', ')}])
  handle ${[0, 1, 2, 3, 4, 5].map((k) => `\`Fault${k} f => f.part`).join(' | ')}`,
    };
  },

  /** Layers that are sealed by one signature, with a record type that has a field for each. */
  sealed: ({ each, slip }) => ({
    rules: each((i) => `    - { when: F${i}, wrap: With${i} }`),
    'parts.mlpr': `type options = { size : int, ${each((i) => `@when (F${i}) o${i} : int`, ', ')} }
signature Store = {{
  val put : (options, string, 'a) -> [(string, 'a)]
  val get : (options, string) -[\`Missing string, ..]-> int
}}
module Base : Store = {{ fun put (_, key, value) = [(key, value)]  fun get (_, key) = raise \`Missing key }}
${each(
  (i) => `@when (F${i}) template With${i} (Below : Store) : Store = {{
  fun put (options, key, value) = (String.fromInt options.o${i}, value) :: Below.put (options, key, value)
  fun get (options : options, key) = Below.get (options, key) + options.o${slip(i, i, 2)}
}}`,
)}`,
    'main.mlpr': `val options : options = { size = 1, ${each((i) => `@when (F${i}) o${i} = ${i}`, ', ')} }
fun main () = List.length (Parts.put (options, "a", true)) + Parts.get (options, "a") handle \`Missing _ => 1`,
    failing: 'F5 and not F2',
  }),

  /** A written type of terms, with a parser, a rewriter and an evaluator that are annotated with it. */
  terms: ({ each, slip }) => ({
    'terms.mlpr': `type term = <\`Num int, ${each((i) => `@when (F${i}) \`Op${i} ${i % 2 ? 'term' : '(term, term)'}`, ', ')}>
module Terms = {{
  fun parse (words : [string]) : term = case words of
      [] => \`Num 0
${each((i) => `    | @when (F${i}) "op${i}" :: rest => \`Op${i} (parse rest${i % 2 ? '' : ', `Num 1'})`)}
    | word :: _ => \`Num (String.size word)
  fun simplify (t : term) : term = match t with cases \`Num n => \`Num n
${each((i) => `    | @when (F${i}) \`Op${i} ${i % 2 ? `a => \`Op${slip(i, i, 3)} (simplify a)` : `(a, b) => \`Op${i} (simplify b, a)`}`)}
  fun depth (t : term) : int = match t with cases \`Num _ => 0
${each((i) => `    | @when (F${i}) \`Op${i} ${i % 2 ? 'a' : '(a, _)'} => depth a + 1`)}
}}`,
    'main.mlpr': 'fun main () = Terms.depth (Terms.simplify (Terms.parse String.cmdline_args))',
    failing: 'F5 and not F3',
  }),

  /** Flags that are matched as constants, and replace fields whose defaults are parameters. */
  flags: ({ each, slip }) => ({
    more: `parameters:\n${each((i) => `  p${i}: { type: ${i % 2 ? 'int, default: 1' : 'string, default: x'}, when: F${i} }`)}`,
    'main.mlpr': `val defaults = { files = [], ${each((i) => `@when (F${i}) p${i} = Parameters.p${i}`, ', ')} }
fun read (words, options) = case words of
    [] => options
${each((i) => `  | @when (F${i}) "--p${i}" :: value :: rest => read (rest, options where { p${i} = ${slip(i, i % 2 ? 'String.size value' : 'value', 'value')} })`)}
  | file :: rest => read (rest, options where { files = file :: options.files })
fun show options = "options"${each((i) => ` ^ (@if (F${i}) then ${i % 2 ? 'String.fromInt ' : ''}options.p${i} else "")`)}
fun main () = (print (show (read (String.cmdline_args, defaults))); 0)`,
    failing: 'F5',
  }),

  /** Routes in a map of the library. Each has a file, a field of the request and an exception. */
  routes: ({ numbers, each, slip }) => ({
    sources: each((i) => `{ path: route${i}.mlpr, when: F${i} }`, ', '),
    ...filesOf(
      numbers,
      (i) => `route${i}.mlpr`,
      (i) => `module Route${i} = {{
  fun serve request = case StringMap.findOr (request.query, "id", "") of
      "" => raise \`Bad${i} request.path
    | id => { status = 200, body = ${slip(i, `id ^ request.session.s${i}`, 'String.size id')} }
}}`,
    ),
    'main.mlpr': `val routes = StringMap.add (StringMap.empty, "/", fn _ => { status = 200, body = "" })
${each((i) => `@when (F${i}) val routes = StringMap.add (routes, "/${i}", Route${i}.serve)`)}
val session = { user = "u", ${each((i) => `@when (F${i}) s${i} = "s"`, ', ')} }
fun answer path = (StringMap.find (routes, path) { path, session, query = StringMap.empty }).status
  handle \`NotFound () => 404
${each((i) => `  | @when (F${i}) \`Bad${i} path => String.size path`)}
fun main () = answer "/"`,
    failing: 'F5',
  }),

  /** Optional passes that each turn one constructor into another, and hand the rest on. */
  passes: ({ each, slip }) => ({
    'main.mlpr': `fun read code = case code of 0 => \`Plain 0
${each((i) => `  | @when (F${i}) ${i} => \`Sugar${i} { size = ${i} }`)}
  | n => \`Plain n
${each((i) => `fun lower${i} t = match t with cases \`Sugar${i} s => \`Plain s.size | ... = other => other`)}
fun compile code = let
  val t = read code
${each((i) => `  @when (${slip(i, `F${i}`, 'F5 and F2')}) val t = lower${i} t`)}
in match t with cases \`Plain n => n end
fun main () = compile 1`,
    failing: 'F5 and not F2',
  }),

  /** Functions that each lend a resource to the rest of the program, and handle its failure. */
  brackets: ({ each, slip }) => ({
    'main.mlpr': `${each((i) => `fun with${i} body env = body { r${i} = ${i}, ... = env } handle \`Lost${i} n => n`)}
fun work env = (${each((i) => `@when (F${i}) if env.r${i} < 0 then raise \`Lost${slip(i, i, 2)} 1 else ();`)} env.id)
fun main () = let
  val run = work
${each((i) => `  @when (F${i}) val run = with${i} run`)}
in run { id = 0 } end`,
    failing: 'F5 and not F2',
  }),

  /** Versions that each require the one before, and rename a field of its record. */
  versions: ({ size, numbers, each, slip }) => ({
    more: `constraints: [${numbers().flatMap((i) => (i > 1 ? [`F${i} requires F${i - 1}`] : []))}]`,
    'main.mlpr': `${each((i) => `fun migrate${i} { v${i - 1} = old, ... = rest } = { v${i} = old + 1, note${i} = "", ... = rest }`)}
fun load () = let
  val data = { id = 1, v0 = 0 }
${Array.from({ length: size }, (_, at) => `  @when (F${at + 1}) val data = migrate${at + 1} data`).join('\n')}
in data end
val data = load ()
fun main () = data.id + List.length [${each((i) => `@when (F${i}${i < size ? ` and not F${i + 1}` : ''}) data.v${slip(i, i, 4)}`, ', ')}]`,
    failing: 'F5 and not F6',
  }),

  /** Drivers under a budget of memory, for boards that each lack some. Written types depend on the board. */
  boards: ({ size, numbers, each, slip }) => {
    const boards = [0, 1, 2, 3, 4, 5, 6, 7];
    const fits = numbers().filter((i) => i % 4 > 0);
    return {
      tree: `alternative: [${boards.map((b) => `B${b}`)}]
    optional: { ${each((i) => `F${i}: { attributes: { flash: ${1 + (i % 7)} } }`, ', ')} }`,
      largest: ['B0', ...fits.map((i) => `F${i}`)].join(),
      more: `constraints: [sum(flash) <= ${Math.ceil(3.5 * size)}, ${each((i) => `F${i} excludes B${i % 8}`, ', ')}]`,
      ...filesOf(
        () => boards,
        (b) => `board${b}.mlpr`,
        (b) => `@when (B${b}) type port = ${b % 2 ? 'int' : `{ bank${b} : int }`}
@when (B${b}) module Board : {{ val port : int -> port  val read : port -> int }} = {{ fun port n = ${b % 2 ? 'n' : `{ bank${b} = n }`}  fun read p = ${b % 2 ? 'p' : `p.bank${b}`} }}`,
      ),
      'drivers.mlpr': `${each(
        (i) => `@when (F${i}) module Driver${i} = {{
  val port : port = ${slip(i, `Board.port ${i}`, '@if (B2) then 5 else Board.port 5')}
  fun poll () = \`Sample${i} (Board.read port, port)
}}`,
      )}`,
      'main.mlpr': `fun value s = match s with cases \`Idle () => 0
${each((i) => `  | @when (F${i}) \`Sample${i} (n, port) => n + Board.read port`)}
fun main () = List.length (List.map (fn poll => value (poll ())) [${each((i) => `@when (F${i}) Driver${i}.poll`, ', ')}])`,
      failing: 'F5 and B2',
    };
  },

  /** A state whose records nest as the features do, and messages that are passed down to their part. */
  widgets: ({ size, numbers, slip }) => {
    const { tree, largest } = deepTree(size);
    const widget = (i) => {
      const all = (text) => childrenOf(i, size).map(text).join('');
      return `module Widget${i} = {{
  val start = { count = 0${all((j) => `, @when (F${j}) w${j} = Widget${j}.start`)} }
  fun update (message, state) = match message with cases \`Click n => state where { count = state.count + n }
${all((j) => `    | @when (F${j}) \`To${j} m => state where { w${j} = Widget${j}.update (m, state.w${j}) }\n`)}
  fun view state = String.join (" ", [String.fromInt state.${slip(i, 'count', 'cuont')}${all((j) => `, @when (F${j}) Widget${j}.view state.w${j}`)}])
}}`;
    };
    return {
      tree,
      largest,
      ...filesOf(
        numbers,
        (i) => `widget${i}.mlpr`,
        (i) => `@when (F${i}) ${widget(i)}`,
      ),
      'main.mlpr': `${widget(0)}\nfun main () = (print (Widget0.view (Widget0.update (\`Click 1, Widget0.start))); 0)`,
      failing: 'F5',
    };
  },

  /** An interpreter without written types. Its arms call other passes over the same terms, and values hold terms. */
  interpreter: ({ each, slip }) => ({
    'main.mlpr': `fun subst (t, by) = match t with cases \`Var _ => by | \`Num n => \`Num n | \`Lam b => \`Lam b
${each((i) => `  | @when (F${i}) \`Op${i} (a, b) => \`Op${i} (subst (a, by), subst (b, by))`)}
fun size t = match t with cases \`Var _ => 1 | \`Num _ => 1 | \`Lam b => size b
${each((i) => `  | @when (F${i}) \`Op${i} (a, b) => size a + size b`)}
fun eval t = match t with cases \`Var name => raise \`Unbound name | \`Num n => \`Int n | \`Lam b => \`Closure b
${each((i) => `  | @when (F${i}) \`Op${i} (a, b) => if size a > ${slip(i, i, '"5"')} then eval (subst (a, b)) else \`Value${i} (eval b)`)}
fun main () = (match eval (\`Num 1) with cases \`Int n => n | ... => 0) handle \`Unbound name => String.size name`,
    failing: 'F5',
  }),

  /** A written tree with a parameter, which each arm hands to a polymorphic function. */
  trees: ({ each, slip }) => ({
    'main.mlpr': `type tree ('a) = <\`Leaf 'a, ${each((i) => `@when (F${i}) \`Node${i} { note : 'a, below : [tree ('a)] }`, ', ')}>
fun note (t : tree ('a)) : 'a = match t with cases \`Leaf a => a
${each((i) => `  | @when (F${i}) \`Node${i} n => n.note`)}
fun measure (t : tree (string)) : tree (int) = match t with cases \`Leaf a => \`Leaf (String.size a)
${each((i) => `  | @when (F${i}) \`Node${i} n => \`Node${i} { note = List.length (List.map note n.below), below = ${slip(i, 'List.map measure ', '')}n.below }`)}
fun main () = note (measure (\`Leaf "a"))`,
    failing: 'F5',
  }),

  /** One mutable context with a table for each feature, which that feature's module fills and reads. */
  tables: ({ numbers, each, slip }) => ({
    ...filesOf(
      numbers,
      (i) => `table${i}.mlpr`,
      (i) => `@when (F${i}) module Table${i} = {{
  fun insert (db, key) = db!t${i} := IntMap.add (db!t${i}, key, { name = "n", c${i} = key })
  fun name (db, key) = (IntMap.find (db!t${i}, key)).${slip(i, 'name', 'nmae')}
}}`,
    ),
    'main.mlpr': `val db = {| ${each((i) => `@when (F${i}) t${i} = IntMap.empty`, ', ')} |}
fun fill db = (${each((i) => `@when (F${i}) Table${i}.insert (db, 1);`)} ())
fun names db = [${each((i) => `@when (F${i}) Table${i}.name (db, 1)`, ', ')}]
fun main () = (fill db; List.length (names db)) handle \`NotFound () => 1`,
    failing: 'F5',
  }),

  /** Each feature's step hands the one context to a helper that reads the fields of all. */
  helper: ({ each, slip }) => ({
    'main.mlpr': `fun log (context, text) = List.app print [text, ${each((i) => `@when (F${i}) context.name${i}`, ', ')}]
fun run context = (${each((i) => `@when (F${i}) if context.level > ${i} then log (context, ${slip(i, '"step"', 'context.level')}) else ();`)} 0)
fun main () = run { level = 1, ${each((i) => `@when (F${i}) name${i} = "n"`, ', ')} }`,
    failing: 'F5',
  }),
};
