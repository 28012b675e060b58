// Ordinary shapes of code, for lines of any size. Each gives its files and, where the features are not just the
// optional F1 to Fn, a `tree` and the features of a `largest` variant. `each` writes a text for each number up to n,
// `pairs` for 2n pairs of them that no order keeps together, and `one` is an int, but for where a fault is wanted.

export const SHAPES = {
  /** One record with an optional field for each feature, made, updated, extended and read. */
  fields: ({ each, one }) => ({
    'main.mlpr': `fun make n = { id = n,
${each((i) => `    @when (F${i}) f${i} = ${i % 2 ? 'n' : '"text"'},`)}
    last = true }
fun bump r = r where { id = r.id + 1,
${each((i) => `    @when (F${i}) f${i} = ${i % 2 ? `r.f${i} + 1` : `String.size r.f${i}`},`)}
    last = false }
fun total r = List.foldl (fn (a, b) => a + b) r.id [${each((i) => `@when (F${i}) r.f${i}`, ',\n')}]
fun main () = total { more = (), ... = bump (make 1) } + total (bump (make 2)) + ${one}`,
  }),

  /** Layers that each add a field, and call both components of the layer below. */
  layers: ({ each, one }) => ({
    rules: each((i) => `    - { when: F${i}, wrap: With${i} }`),
    'main.mlpr': `fun main () = Parts.size (Parts.make ()) + ${one}`,
    'parts.mlpr': `module Base = {{ fun make () = { id = 0 }  fun size r = r.id }}
${each(
  (i) => `template With${i} (Below) = Below where {{
    fun make () = { f${i} = ${i}, ... = Below.make () }
    fun size r = r.f${i} + Below.size r
}}`,
)}`,
  }),

  /** Layers with state, whose types are not generalised. */
  state: ({ each, one }) => ({
    rules: each((i) => `    - { when: F${i}, wrap: With${i} }`),
    'main.mlpr': `fun eval e = match e with Parts.rules eval\nfun main () = eval (\`Num ${one})`,
    'parts.mlpr': `module Base = {{ fun rules _ = cases \`Num n => n }}
${each(
  (i) => `template With${i} (Below) = {{
    val seen = {| count = 0 |}
    fun rules eval = cases \`Op${i} e => (seen!count := seen!count + 1; eval e) default: Below.rules eval
}}`,
)}`,
  }),

  /** Operators that each have a sub-feature, which makes them raise the same exception. */
  raises: ({ each, one }) => ({
    tree: `optional:\n${each((i) => `      F${i}: { optional: [G${i}] }`)}`,
    largest: each((i) => `F${i},G${i}`, ','),
    'main.mlpr': `fun show e = match e with cases \`Num n => String.fromInt n
${each((i) => `  | @when (F${i}) \`Op${i} e => show e`)}
fun eval e = match e with cases \`Num n => n
${each((i) => `  | @when (F${i}) \`Op${i} e => @if (G${i}) then (if eval e > 9 then raise \`Overflow ${i} else 0) else eval e`)}
fun main () = (print (show (\`Num 1)); eval (\`Num ${one}) handle \`Overflow n => n)`,
  }),

  /** Devices that each sit on one of three buses. */
  buses: ({ each, one }) => ({
    tree: `optional:\n${each((i) => `      F${i}: { alternative: [Spi${i}, Usb${i}, Can${i}] }`)}`,
    largest: each((i) => `F${i},Spi${i}`, ','),
    'main.mlpr': `val names = [${each((i) => `@when (F${i}) "F${i}"`, ', ')}]
val devices = [${['Spi', 'Usb', 'Can'].map((bus) => each((i) => `@when (${bus}${i}) \`${bus} { id = ${i}, ${bus.toLowerCase()} = 1 }`, ',\n')).join(',\n')}]
fun speed d = match d with cases \`Spi s => s.spi | \`Usb u => u.usb + u.id | \`Can c => c.can
fun main () = (List.app print names; List.foldl (fn (d, sum) => sum + speed d) ${one} devices)`,
  }),

  /** Strings on pairs of features. */
  pairs: ({ each, pairs, one }) => ({
    'main.mlpr': `val names = [${each((i) => `@when (F${i}) "F${i}"`, ', ')}]
val notes = [${pairs((both) => `@when (${both}) "a note"`, ',\n')}]
fun main () = (List.app print names; List.app print notes; ${one})`,
  }),

  /** Each feature's file registers a hook that reads its own field. */
  registry: ({ numbers, each, one }) => ({
    'hooks.mlpr': 'module Hooks = {{ val all = {| list = [] |} fun add hook = all!list := hook :: all!list }}',
    ...Object.fromEntries(
      numbers().map((i, at) => [`hook${at}.mlpr`, `@when (F${i}) val _ = Hooks.add (fn r => r.f${i} + r.id)`]),
    ),
    'main.mlpr': `val context = { id = ${one}, ${each((i) => `@when (F${i}) f${i} = ${i}`, ', ')} }
fun main () = List.foldl (fn (hook, sum) => sum + hook context) 0 Hooks.all!list`,
  }),

  /** Handlebars lists the selected features, with commas between them. */
  each: ({ one }) => ({
    'names.hbs': 'module Names = {{ val all = [{{#each features}}"{{name}}"{{#unless @last}}, {{/unless}}{{/each}}] }}',
    'main.mlpr': `fun main () = (List.app print Names.all; ${one})`,
  }),

  /** Handlebars writes a declaration, a field and an arm for each feature. */
  generated: ({ each, one }) => ({
    'made.hbs': `module Made = \\{{
{{#each features}}
  fun run{{name}} n = n + {{@index}}
{{/each}}
  val flags = { {{#each features}}{{#unless @first}}, {{/unless}}has{{name}} = true{{/each}} }
  fun run c = match c with cases \`Quit () => 0
${each((i) => `    {{#when "F${i}"}}| \`Run${i} n => runF${i} n{{/when}}`)}
}}`,
    'main.mlpr': `fun main () = List.length [${each((i) => `@when (F${i}) Made.flags.hasF${i}`, ', ')}] + Made.run (\`Quit ()) + ${one}`,
  }),

  /** Fields that exist where two features meet. */
  'pair-fields': ({ pairs, one }) => ({
    'main.mlpr': `fun make n = { id = n, ${pairs((both, k) => `@when (${both}) p${k} = n`, ',\n')} }
fun parts r = [${pairs((both, k) => `@when (${both}) r.p${k} + r.id`, ',\n')}]
fun main () = List.length (parts (make 1)) + ${one}`,
  }),

  /** Steps that exist where two features meet. Each takes the last one's record and adds to it. */
  'pair-steps': ({ pairs, one }) => ({
    'main.mlpr': `fun run start = let
  val s = { total = start }
${pairs((both, k) => `  @when (${both}) val s = s where { total = s.total + ${k} }`)}
in s end
fun main () = (run ${one}).total`,
  }),

  /** Optional steps that each add a field to the last one's record. */
  growing: ({ each, one }) => ({
    'main.mlpr': `val s = { id = 0 }
${each((i) => `@when (F${i}) val s = { f${i} = s.id, ... = s }`)}
fun main () = List.length [${each((i) => `@when (F${i}) s.f${i} + 1`, ', ')}] + ${one}`,
  }),

  /** A list of functions on one record, on pairs of features. They share a field and an exception. */
  'pair-rules': ({ each, pairs, one }) => ({
    'main.mlpr': `val rules = [${pairs((both, k, i, j) => `@when (${both}) fn r => if r.f${i} > r.f${j} then raise \`Refused ${k} else r.id`, ',\n')}]
val order = { id = ${one}, ${each((i) => `@when (F${i}) f${i} = ${i}`, ', ')} }
fun main () = List.foldl (fn (rule, sum) => sum + rule order) 0 rules handle \`Refused n => n`,
  }),

  /** Exceptions of their own that pairs of features raise and handle. */
  'pair-raises': ({ pairs, one }) => ({
    'main.mlpr': `fun check n = let
${pairs((both, k) => `  @when (${both}) val _ = if n == ${k} then raise \`Bad${k} n else ()`)}
in n end
fun main () = check ${one} handle \`Other () => 0
${pairs((both, k) => `  | @when (${both}) \`Bad${k} n => n`)}`,
  }),

  /** Layers on pairs of features, which keep the types of the layer below. */
  'pair-layers': ({ pairs, one }) => ({
    rules: pairs((both, k) => `    - { when: ${both}, wrap: With${k} }`),
    'main.mlpr': `fun main () = Parts.price { net = ${one} } handle \`Free () => 0`,
    'parts.mlpr': `module Base = {{ fun price r = r.net  val name = "base" }}
${pairs((_, k) => `template With${k} (Below) = Below where {{ fun price r = if r.net == ${k} then raise \`Free () else Below.price r + 1 }}`)}`,
  }),

  /** Events that features send, and one loop that handles them all. */
  events: ({ each, one }) => ({
    'main.mlpr': `val queue = {| events = [] |}
fun send event = queue!events := event :: queue!events
${each((i) => `@when (F${i}) fun start${i} () = (send (\`Event${i} { at = ${i} }); send (\`Log "F${i}"))`)}
fun react event = match event with cases \`Log text => print text
${each((i) => `  | @when (F${i}) \`Event${i} e => print (String.fromInt e.at)`)}
fun main () = (List.app (fn start => start ()) [${each((i) => `@when (F${i}) start${i}`, ', ')}];
  List.app react queue!events; ${one})`,
  }),

  /** One of many back ends, each with a type of handle of its own. */
  backends: ({ numbers, each, one }) => ({
    tree: `optional: [F2, F3, F5]\n    alternative: [${each((i) => `B${i}`, ', ')}]`,
    largest: 'F2,F3,F5,B1',
    ...Object.fromEntries(
      numbers().map((i) => [
        `backend${i}.mlpr`,
        `@when (B${i}) module Store = {{ fun start () = { h${i} = ${i} }  fun read (h, key) = h.h${i} + String.size key }}`,
      ]),
    ),
    'main.mlpr': `fun main () = let val h = Store.start () in Store.read (h, "a") + Store.read (h, "b") + ${one} end`,
  }),

  /** The first selected feature decides which module a component is. */
  uses: ({ each, one }) => ({
    base: each((i) => `    - { when: F${i}, use: Impl${i} }`),
    rules: '    - { use: Base }',
    'parts.mlpr': `module Base = {{ fun start () = 0  fun read h = h + 1 }}
${each((i) => `module Impl${i} = {{ fun start () = { h${i} = ${i} }  fun read h = h.h${i} }}`)}`,
    'main.mlpr': `fun main () = Parts.read (Parts.start ()) + ${one}`,
  }),

  /** The first selected feature decides, in a chain of choices. */
  priority: ({ each, one }) => ({
    'main.mlpr': `val format = ${each((i) => `@if (F${i}) then \`Format${i} { width = ${i} } else`)} \`Plain ()
fun width f = match f with cases \`Plain () => 0
${each((i) => `  | @when (F${i}) \`Format${i} f => f.width`)}
fun main () = width format + ${one}`,
  }),

  /** A function that each feature wraps by defining it again. */
  middleware: ({ each, one }) => ({
    'main.mlpr': `fun serve request = String.size request.path
${each((i) => `@when (F${i}) val serve = fn request => if request.h${i} then raise \`Denied ${i} else serve request`)}
fun main () = serve { path = "/", ${each((i) => `@when (F${i}) h${i} = false`, ', ')} } + ${one} handle \`Denied n => n`,
  }),

  /** One group of functions that call each other. */
  group: ({ each, one }) => ({
    'main.mlpr': `fun eval e = match e with cases \`Num n => n
${each((i) => `  | @when (F${i}) \`Op${i} x => eval${i} x`)}
${each((i) => `and eval${i} x = @if (F${i}) then (if x.checked then raise \`Stop ${i} else eval x.left + eval x.right) else 0`)}
fun main () = eval (\`Num ${one}) handle \`Stop n => n`,
  }),

  /** States that go over to each other where two features meet. */
  states: ({ size, each, one }) => ({
    'main.mlpr': `fun state0 s = s.fuel
${each((i) => {
  const next = [(i * i * 7) % size, (i * i * 31 + 3) % size].map((j) => j + 1);
  const moves = next.map((j) => `@when (F${i} and F${j}) state${j} s`);
  return `and state${i} s = List.length [state0 s, ${moves.join(', ')}, @when (F${i}) raise \`Stuck${i % 5} s.at${i % 5}]`;
})}
fun main () = ${one} + state1 { fuel = 1, at0 = 0, at1 = 1, at2 = 2, at3 = 3, at4 = 4 }
  handle ${[0, 1, 2, 3, 4].map((i) => `\`Stuck${i} n => n`).join(' | ')}`,
  }),

  /** A module for each feature, which uses others where they are there. */
  modules: ({ numbers, each, one, size }) => ({
    ...Object.fromEntries(
      numbers().map((i) => {
        const used = [i >> 1, Math.floor(i / 3), (i * 7919) % Math.max(1, i - 1)].filter((j) => j > 0);
        const calls = used.map((j) => ` + (@if (F${j}) then M${j}.run r else 0)`).join('');
        return [`m${i}.mlpr`, `@when (F${i}) module M${i} = {{ fun run r = r.k${i % 7}${calls} }}`];
      }),
    ),
    'main.mlpr': `val settings = { k0 = ${one}, k1 = 1, k2 = 2, k3 = 3, k4 = 4, k5 = 5, k6 = ${size} }
fun main () = List.length [settings.k0 + 1, ${each((i) => `@when (F${i}) M${i}.run settings`, ', ')}]`,
  }),

  /** Shared mutable settings, which features read and write. */
  settings: ({ each, pairs, one }) => ({
    'main.mlpr': `fun fresh () = {| count = 0, ${each((i) => `@when (F${i}) s${i} = ${i}`, ', ')} |}
fun tick s = let
${pairs((both, _, i, j) => `  @when (${both}) val _ = (s!s${i} := s!s${j} + s!count; s!count := 1)`)}
in () end
fun main () = (tick (fresh ()); ${one})`,
  }),

  /** A table of records that are all alike, but for a field that a shared feature adds. */
  commands: ({ each, one }) => ({
    'main.mlpr': `val commands = [${each((i) => `@when (F${i}) { name = "c${i}", @when (F1) help = "h", run = fn args => if List.length args > ${i} then raise \`Usage${i % 10} ${i} else ${i} }`, ',\n')}]
fun main () = List.foldl (fn (c, sum) => sum + c.run ["x"] + (@if (F1) then String.size c.help else 0)) ${one} commands
  handle ${Array.from({ length: 10 }, (_, i) => `\`Usage${i} n => n`).join(' | ')}`,
  }),
};
