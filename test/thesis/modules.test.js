import { example } from './support.js';

const WAITING = `
  module Waiting = {{
      val nobody = []
      fun join (line, guest) = List.append (line, [guest])
      fun serve [] = raise #Deserted ()
        | serve (guest :: line) = (line, guest)
  }}
  fun next line = (Waiting.serve line).2`;

example('a module is extended, changed, and made from a template', {
  program: `
    ${WAITING}
    module Counted = Waiting with {{ fun heads line = List.length line }}
    template Ranked (Rule) = Waiting where {{
        fun join ([], guest) = [guest]
          | join (first :: line, guest) =
                if Rule.outranks (guest, first) then guest :: first :: line else first :: join (line, guest)
    }}
    module ByAge = Ranked ({{ fun outranks (a, b) = a > b }})
    module ByName = Ranked ({{ fun outranks (a, b) = String.compare (a, b) < 0 }})
    fun gather join guests = List.foldl (fn (guest, line) => join (line, guest)) Waiting.nobody guests
    val _ = show (Counted.heads (gather Counted.join ["x", "y"]))
    val _ = (show (next (gather Counted.join [30, 81, 5]));
             show (next (gather ByAge.join [30, 81, 5]));
             say (next (gather ByName.join ["oak", "ash", "elm"]));
             say (next ByName.nobody)) handle #Deserted () => say "closed"`,
  types: {
    'Waiting.nobody': "['a]",
    'Waiting.join': "(['a], 'a) -> ['a]",
    'Counted.serve': "['a] -[#Deserted (), ..'b]-> (['a], 'a)",
    'ByAge.join': '([int], int) -> [int]',
    'ByName.join': '([string], string) -> [string]',
    'ByName.nobody': "['a]",
  },
  prints: '2 30 81 ash closed',
  refused: [
    ['module M = Ranked ({{ val other = 1 }})', 'missing-component'],
    ['module M = Waiting with {{ val join = 1 }}', 'duplicate-component'],
    ['module M = Waiting where {{ val leave = 1 }}', 'missing-component'],
  ],
});

example('records and functions can stand for modules and templates', {
  program: `
    val shelf = let val none = [] fun put (row, book) = book :: row in { none, put } end
    val measured = { width = List.length, ... = shelf }
    fun picky taste =
        let val { put = _, ... = others } = shelf
        in { put = fn (row, book) => if taste.likes book then book :: row else row, ... = others } end
    val thin = picky { likes = fn pages => pages < 100 }
    val _ = show (measured.width (thin.put (thin.put (measured.put (thin.none, 900), 800), 70)))`,
  types: {
    measured: "{ none: ['a], put: (['b], 'b) -> ['b], width: ['c] -> int }",
    picky: "{ likes: 'a -[..'b]-> bool, ..'c } -> { none: ['d], put: (['a], 'a) -[..'b]-> ['a] }",
  },
  prints: '2',
});

const ECHO = '{{ fun same x = x  val echo = same same }}';

example('a variable that is not generalised leaves its module, and gets one type', {
  program: `
    module Used = ${ECHO}
    module Unused = ${ECHO}
    module Client = {{ val word = Used.echo "hey" }}
    val _ = say Client.word`,
  types: {
    'Used.same': "'a -> 'a",
    'Used.echo': 'string -[]-> string',
    'Unused.echo': "'_a -[..'_b]-> '_a",
  },
  prints: 'hey',
  refused: [
    ['val _ = (Unused.echo 1, Unused.echo "one")', 'type-mismatch'],
    ['module Rival = {{ val number = Used.echo 1 }}', 'type-mismatch'],
  ],
});

example('each application of a template has weak variables of its own', {
  // The thesis refuses the last line, and counts that as a limit of its translation.
  program: `
    template Cave () = ${ECHO}
    module Left = Cave ()
    module Right = Cave ()
    val _ = (show (Left.echo 3); say (Right.echo "ho"))
    val _ = (show (Left.same 4); say (Left.same "hum"))`,
  types: {
    Cave: "() -> {{ val echo : '_a -[..'_b]-> '_a val same : 'a -> 'a }} with new '_a, '_b",
    'Left.echo': 'int -[]-> int',
    'Right.echo': 'string -[]-> string',
  },
  prints: '3 ho 4 hum',
  refused: [['val _ = Left.echo "ho"', 'type-mismatch']],
});

example('an exception may leave the functions of a module, but not the module', {
  program: `
    ${WAITING}
    module Desk = {{ val first = try guest = next [12, 13] in guest handling #Deserted () => 0 end }}
    val _ = show Desk.first`,
  types: { next: "['a] -[#Deserted (), ..'b]-> 'a", 'Desk.first': 'int' },
  prints: '12',
  refused: [
    ['module M = {{ val _ = raise #Deserted () }}', 'uncaught-exception'],
    ['module M = {{ val first = next [12, 13] }}', 'uncaught-exception'],
  ],
});
