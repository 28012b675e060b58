// Random code that is well typed and ends in every variant, and whose annotations change what it does.
import { Random } from '../../../src/logic/random.ts';

const SUM = ['A', 'B', 'C'];

export class RandomCode {
  count = 0;

  constructor(seed) {
    this.random = new Random(seed);
    this.features = ['A', 'B', 'C', 'D', 'E'].slice(0, this.pick([2, 3, 3, 3, 4, 4, 5]));
    // The library costs each variant's check more than the rest does.
    this.library = this.pick(['none', 'none', 'none', 'none', 'strings', 'arrays', 'bytes', 'files', 'maps']);
  }

  below = (n) => this.random.below(n);
  pick = (items) => items[this.below(items.length)];
  chance = (percent) => this.below(100) < percent;
  several = (most, make) => Array.from({ length: this.below(most + 1) }, make);
  fresh = () => `v${this.count++}`;

  /** Now and then an interaction of all features. */
  formula() {
    const literal = (name = this.pick(this.features)) => (this.chance(30) ? `not ${name}` : name);
    if (this.chance(8)) return this.features.map((name) => literal(name)).join(' and ');
    return this.chance(70) ? literal() : `${literal()} ${this.pick(['and', 'or', 'iff'])} ${literal()}`;
  }

  when(percent = 60) {
    return this.chance(percent) ? `@when (${this.formula()}) ` : '';
  }

  /** `scope` has lists of names by type, and `raises` says whether `E and `F may be raised. */
  of(type, scope, depth) {
    const names = scope[type] ?? [];
    if (names.length > 0 && this.chance(depth <= 0 ? 80 : 20)) return this.pick(names);
    const e = (other = type, inner = scope) => this.of(other, inner, depth - 1);
    const bind = (other, body, inner = scope) => {
      const name = this.fresh();
      return body(name, { ...inner, [other]: [...(inner[other] ?? []), name] });
    };
    const forms = this[type](e, scope, bind);
    if (depth <= 0) return depth < -3 ? LEAVES[type] : forms[0]();
    const extra = this[this.library]?.(e, scope, bind)[type] ?? [];
    return `(${this.pick(this.chance(45) ? this.anyType(type, e, scope, bind) : [...forms, ...extra, ...extra])()})`;
  }

  anyType(type, e, scope, bind) {
    const other = this.pick(Object.keys(LEAVES));
    const raising = { ...scope, raises: true };
    const arm = (label) => bind('int', (name, inner) => `\`${label} ${name} => ${e(type, inner)}`);
    return [
      () => `@if (${this.formula()}) then ${e()} else ${e()}`,
      () => `@if (${this.formula()}) then ${e()} else @if (${this.formula()}) then ${e()} else ${e()}`,
      () => `if ${e('bool')} then ${e()} else ${e()}`,
      () => `${this.when()}${e('unit')}; ${e()}`,
      () =>
        bind(other, (name, inner) => {
          const again = this.several(2, () => `${this.when(90)}val ${name} = ${e(other, inner)}`);
          return `let val ${name} = ${e(other)} ${again.join(' ')} in ${e(type, inner)} end`;
        }),
      () => `${e(type, raising)} handle ${arm('E')} | ${arm('F')} | _ => ${e()}`,
      () => (scope.raises ? `${e()} rehandle ${this.when()}${arm('E')}` : e()),
      () =>
        `try r = ${e(type, raising)} in r handling ${this.when(100)}${arm('E')} | _ => ${e(type, { ...scope, raises: false })} end`,
      () => (scope.raises ? `if ${e('bool')} then raise \`${this.pick(['E', 'F'])} ${e('int')} else ${e()}` : e()),
      () => `match ${e('sum')} with cases ${SUM.map(arm).join(' | ')}`,
      () => `match ${e('sum')} with cases ${this.when()}${arm('A')} | ${this.when()}${arm('C')} | ... => ${e()}`,
      () =>
        bind('int', (head, inner) =>
          bind(
            'list',
            (tail, both) =>
              `case ${e('list')} of ${this.when()}[1, _] => ${e()} | [${head}] => ${e(type, inner)} | ${head} :: ${tail} => ${e(type, both)} | _ => ${e()}`,
            inner,
          ),
        ),
      () => `case (${e('int')}, ${e('string')}) of (0, _) => ${e()} | ${this.when()}(_, "a") => ${e()} | _ => ${e()}`,
      // Loops that end at different times, with and without tail calls.
      () => {
        const step = (n) =>
          bind(type, (name, inner) => `(let val ${name} = loop (i + ${n}, so) in ${e(type, inner)} end)`);
        const tail = (n) => `loop (i + ${n}, ${e(type, { ...scope, [type]: ['so'] })})`;
        const next = (n) => this.pick([step, tail])(n);
        return `let fun loop (i, so) = if i > 4 then so else if ${e('bool', { ...scope, int: ['i'] })} then ${next(1)} else ${next(2)} in loop (${e('int')} % 4, ${e()}) end`;
      },
      () =>
        bind(type, (so, inner) =>
          bind(
            'int',
            (x, both) =>
              `List.${this.pick(['foldl', 'foldr'])} (fn (${x}, ${so}) => ${e(type, both)}) ${e()} ${e('list')}`,
            inner,
          ),
        ),
    ];
  }

  int(e, scope) {
    return [
      () =>
        this.chance(50) ? `${this.below(5)}` : `(@if (${this.formula()}) then ${this.below(9)} else ${this.below(3)})`,
      () => `${e()} ${this.pick(['+', '-', '*'])} ${e()} + ${e()}`,
      () => `${e()} ${this.pick(['/', '%'])} ${this.chance(20) ? e() : 3}`,
      () => `${e()} * 4611686018427387 * ${e()}`,
      () => `${e('cell')}!n`,
      () => `${e('record')}.n`,
      () => `${e('fun')} ${e()}`,
      () => `${e('fun')} ${e()}`,
      () => `List.length ${e('list')}`,
      () => `String.size ${e('string')}`,
      () => `String.compare (${e('string')}, ${this.chance(50) ? '"ab"' : e('string')})`,
      () => `String.sub (${e('string')} ^ "abc", ${this.below(5)})`,
      () => `match ${e('sum')} with ${e('cases')}`,
      () => `let val \`{ B = f, ... } = ${e('cases')} in f ${e()} end`,
      () => (scope.modules?.length ? `${this.pick(scope.modules)}.f ${e()}` : '1'),
    ];
  }

  bool(e) {
    return [
      () => `(${e('int')} ${this.pick(['<', '==', '>=', '<>'])} ${this.below(4)})`,
      () => `${e()} ${this.pick(['andalso', 'orelse'])} not ${e()}`,
      () => `${e('int')} < ${e('int')}`,
      () => `isnull ${e('list')}`,
      () => `String.size ${e('string')} > ${this.below(6)}`,
    ];
  }

  string(e) {
    const piece = () => `(@if (${this.formula()}) then "${this.pick(['a', 'b', 'ab', '\\n'])}" else "")`;
    return [
      () => this.pick(['"a"', '"é"', piece()]),
      () => `${e()} ^ ${e()}`,
      () => [piece(), piece(), piece(), e(), piece(), piece()].join(' ^ '),
      () => `String.fromInt ${e('int')}`,
      () => `String.concat (List.map (fn x => String.fromInt x ^ ",") ${e('list')})`,
      () => `String.substring (${e()} ^ "xyz", ${this.below(3)}, ${this.chance(70) ? this.below(3) : e('int')})`,
      () => this.pick(['String.inputLine ()', 'Product.name', 'String.concat Product.features', `${e('record')}.s`]),
    ];
  }

  list(e, scope, bind) {
    return [
      () => `[${this.several(4, () => `${this.when(70)}${this.below(6)}`).join(', ')}]`,
      () => `[${this.several(3, () => this.when() + e('int')).join(', ')}]`,
      () => `${e('int')} :: ${e()}`,
      () => `List.append (${e()}, ${e()})`,
      () => `List.rev ${e()}`,
      () => `${e('cell')}!l`,
      () => `List.map ${e('fun')} ${e()}`,
      () => bind('int', (x, inner) => `List.filter (fn ${x} => ${e('bool', inner)}) ${e()}`),
      () => `let fun zip (a :: s, b :: t) = a * b :: zip (s, t) | zip (s, _) = s in zip (${e()}, ${e()}) end`,
    ];
  }

  unit(e, scope, bind) {
    return [
      () => `(print ${e('string')})`,
      () => `print (String.fromInt ${e('int')})`,
      () => `${e('cell')}!n := ${e('int')}`,
      () => `${e('cell')}!l := ${e('list')}`,
      () => bind('int', (x, inner) => `List.app (fn ${x} => ${e('unit', inner)}) ${e('list')}`),
    ];
  }

  cell(e) {
    return [
      () => `{| n = ${e('int')}, l = ${e('list')} |}`,
      () => `${e()} where {| n = ${e('int')} |}`,
      () => `let val {| n, ... = rest |} = ${e()} in {| ... = rest, n = n + ${e('int')} |} end`,
    ];
  }

  record(e) {
    return [
      () => `{ n = ${e('int')}, s = ${e('string')} }`,
      () => `${e()} where { ${this.when()}n = ${e('int')} }`,
      () => {
        const has = this.formula();
        return `{ @when (not (${has})) n = ${e('int')}, ... = { s = "r", @when (${has}) n = ${e('int')} } }`;
      },
      () => `let val { s, ... = rest } = ${e()} in { s = s ^ ${e('string')}, ... = rest } end`,
    ];
  }

  sum(e) {
    return [() => `(\`${this.pick(SUM)} ${e('int')})`];
  }

  fun(e, scope, bind) {
    const quiet = { ...scope, raises: false };
    return [
      () => bind('int', (x, inner) => `(fn ${x} => ${e('int', inner)})`, quiet),
      () => `(fn f => fn x => f (f x + ${e('int', quiet)})) ${e()}`,
      () => `let fun add a b = a + b in add ${e('int')} end`,
    ];
  }

  cases(e, scope, bind) {
    const arm = (label) =>
      bind('int', (x, inner) => `\`${label} ${x} => ${e('int', inner)}`, { ...scope, raises: false });
    const has = this.formula();
    return [
      () => `(cases ${SUM.map(arm).join(' | ')})`,
      () =>
        `cases @when (${has}) ${arm('A')} | ${arm('B')} default: cases ${arm('C')} | @when (not (${has})) ${arm('A')}`,
      () => `let val \`{ A = f, ... = rest } = ${e()} in cases \`A x => f (x + 1) default: rest end`,
      () =>
        `let fun go x = match \`C x with t with cases t = cases \`A x => go x default: (cases ${arm('B')} | ${arm('C')}) in t end`,
    ];
  }

  strings(e) {
    const part = () => this.pick(['"a"', '"ab"', '"ba"', '""']);
    return {
      int: [
        () => `String.find (${e('string')}, ${part()}, ${this.below(4)} - 1)`,
        () => `String.findByte (${e('string')}, 98, ${e()})`,
      ],
      bool: [() => `String.${this.pick(['startsWith', 'endsWith', 'contains'])} (${e('string')}, ${part()})`],
      string: [
        () => `String.upper ${e()}`,
        () => `String.join ("-", String.split (${e()}, "a"))`,
        () => `String.trim ${e()}`,
      ],
    };
  }

  arrays(e, scope) {
    const array = () =>
      this.pick([
        `Array.fromList (7 :: ${e('list')})`,
        `Array.make (${e('int')} % 3 + 2, 1)`,
        scope.shared ?? 'Array.make (2, 0)',
      ]);
    return {
      int: [() => `Array.get (${array()}, ${e()} % 2)`, () => `Array.length (${array()})`],
      unit: [() => `Array.set (${array()}, ${e('int')} % 3, ${e('int')})`],
      list: [() => `List.sort (fn (a, b) => a % 5 - b % 5) ${e()}`, () => `Array.toList (${array()})`],
    };
  }

  bytes(e, scope) {
    const buffer = () => scope.shared ?? 'Buffer.make ()';
    return {
      string: [
        () => `Buffer.contents (${buffer()})`,
        () => `Bytes.substring (Bytes.fromString (${e()} ^ "ab"), ${e('int')} % 2, 2)`,
      ],
      unit: [
        () => `Buffer.add (${buffer()}, ${e('string')})`,
        () => `Buffer.addByte (${buffer()}, ${e('int')})`,
        () => `Buffer.clear (${buffer()})`,
      ],
    };
  }

  maps(e) {
    const map = () => `(List.foldl (fn (x, m) => IntMap.add (m, x % 7, x)) IntMap.empty ${e('list')})`;
    return {
      int: [() => `IntMap.findOr (${map()}, ${e()}, 9)`],
      list: [() => `IntMap.fold (fn (k, v, l) => k + v :: l) [] (IntMap.remove (${map()}, 2))`],
    };
  }

  files(e, scope) {
    const quiet = { ...scope, raises: false };
    const name = () => `"${this.pick(['out', 'out', 'in', 'in', 'd', 'd/x', 'd/../out', './in/', 'new'])}"`;
    const path = () => (this.chance(70) ? name() : `(@if (${this.formula()}) then ${name()} else ${name()})`);
    const text = () => e('string', quiet);
    const tried = (make, otherwise) => () =>
      `(${make()}) handle \`Io { path, reason } => (print (path ^ reason); ${otherwise}) | _ => ${otherwise}`;
    const open = () => `File.${this.pick(['openWrite', 'openAppend', 'openRead'])} ${path()}`;
    const step = () =>
      this.when(40) +
      this.pick([
        () => `File.write (f, ${text()})`,
        () => `File.write (f, ${text()})`,
        () => `File.seek (f, ${this.below(4)})`,
        () => `print (File.read (f, 2) ^ File.readLine f)`,
        () => `print (File.readAll f)`,
        () => `print (String.fromInt (File.position f + 10 * File.seekEnd f + 100 * f.id))`,
        () => `print (File.load ${path()})`,
        () => `File.${this.pick(['flush', 'close'])} f`,
      ])();
    const unit = [
      () => `File.save (${path()}, ${text()})`,
      () => `let val f = ${open()} in ${this.several(5, () => `${step()}; `).join('')} () end`,
      () => `let val f = ${open()} in ${this.several(5, () => `${step()}; `).join('')} () end`,
      () => `File.${this.pick(['remove', 'makeDirectory'])} ${path()}`,
      () => `File.rename (${path()}, ${path()})`,
      () => `File.write (File.stderr, ${text()})`,
      () => `if ${e('bool', quiet)} then System.exit ${e('int', quiet)} else ()`,
    ];
    const string = [
      () => `File.load ${path()}`,
      () => `String.concat (File.list ${this.pick(['"."', '"d"'])})`,
      () => 'File.read (File.stdin, 3)',
    ];
    return {
      unit: unit.map((make) => tried(make, '()')),
      string: string.map((make) => tried(make, '""')),
      int: [tried(() => `File.size ${this.pick(['"in"', '"out"'])}`, '0')],
    };
  }
}

const LEAVES = {
  int: '2',
  bool: 'true',
  string: '"b"',
  list: '[3]',
  unit: '()',
  cell: '{| n = 1, l = [] |}',
  record: '{ n = 1, s = "s" }',
  sum: '(`B 1)',
  fun: '(fn x => x + 1)',
  cases: '(cases `A x => x | `B _ => 1 | `C x => x + 2)',
};
