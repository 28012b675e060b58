// Random flat programs that end, do not fault, and keep many values live through branches, loops, calls and handlers.
import { FlatBuilder, range } from './flat-builder.js';

const CONSTANTS = [
  0n,
  1n,
  -1n,
  2n,
  3n,
  4n,
  5n,
  7n,
  8n,
  9n,
  -6n,
  31n,
  1009n,
  2n ** 30n,
  2n ** 31n + 3n,
  2n ** 62n - 1n,
  -(2n ** 62n),
];
const COMPARISONS = ['==', '<>', '<', '<=', '>', '>='];

// An `integer`; a `box`, whose two fields are an integer and a string; a mutable `cell` that holds a box; a `string`.
const TYPES = ['integer', 'integer', 'integer', 'box', 'cell', 'string'];

export function randomProgram(seed, procedureCount) {
  let state = seed;
  const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const pick = (items) => items[below(items.length)];
  const someTypes = (most) => range(below(most + 1), () => pick(TYPES));
  const typed = (types, values) => types.map((type, index) => ({ type, value: values[index] }));

  return new FlatBuilder((main, builder) => {
    const callable = [];
    let budget = 0;

    function get(at, scope, type) {
      const known = scope.filter((entry) => entry.type === type);
      if (known.length > 0 && below(6) > 0) return (below(2) ? pick(known) : known.at(-1)).value;
      if (type === 'integer') return { kind: 'integer', value: pick(CONSTANTS) };
      if (type === 'string')
        return below(2) ? builder.string('a constant') : at.string('fromInt', get(at, scope, 'integer'));
      if (type === 'cell') return at.allocate(0, [get(at, scope, 'box')]);
      if (below(4) === 0) return builder.object(below(9), [below(100), builder.string('static')]);
      return at.allocate(below(9), [
        get(at, scope, 'integer'),
        below(2) ? builder.string('x') : get(at, scope, 'string'),
      ]);
    }

    const getAll = (at, scope, types) => types.map((type) => get(at, scope, type));
    const within = (at, value, bound) => at.compute(at.compute(at.compute(value, '%', bound), '+', bound), '%', bound);

    function digest(at, { type, value }) {
      if (type === 'cell') return digest(at, { type: 'box', value: at.load(value, 0, true) });
      if (type === 'box') return at.compute(at.load(value, 0), '+', at.string('size', at.load(value, 1)));
      return type === 'string' ? at.string('sub', value, 0) : value;
    }

    /** Uses most of what is in scope, and so keeps it live. */
    function summary(at, scope) {
      const used = scope.filter(() => below(5) > 0);
      return used.reduce((sum, entry) => at.compute(at.compute(sum, '*', 3), '+', digest(at, entry)), 1);
    }

    function simple(at, scope) {
      const of = (type) => get(at, scope, type);
      const integer = () => of('integer');
      return pick([
        ...range(5, () => () => ['integer', at.compute(integer(), pick(['+', '-', '*']), integer())]),
        () => ['integer', at.compute(integer(), pick(['/', '%']), pick(CONSTANTS.slice(1)))],
        () => ['integer', at.compute(integer(), pick(['/', '%']), at.compute(at.compute(integer(), '*', 2), '+', 1))],
        () => ['integer', at.compute(integer(), pick(COMPARISONS), integer())],
        () => ['integer', at.load(of('box'), 0)],
        () => ['integer', at.add({ kind: 'tag', value: of(pick(['box', 'integer'])) })],
        () => ['integer', at.string('compare', of('string'), of('string'))],
        () => ['integer', at.compute(at.string('compare', of('string'), of('string')), pick(COMPARISONS), 0)],
        () => ['integer', at.store(of('cell'), 0, of('box'))],
        () => ['box', at.load(of('cell'), 0, true)],
        () => ['box', at.allocate(below(9), [integer(), of('string')])],
        () => ['string', at.load(of('box'), 1)],
        () => ['string', at.string('substring', of('string'), 0, 1)],
        () => [
          'string',
          at.string(
            'concat',
            at.allocate(0, [at.string('fromInt', integer()), at.allocate(0, [builder.string('!'), 0])]),
          ),
        ],
        () => {
          const count = within(at, integer(), 3);
          const joined = at.splice([[integer(), count], [of('box'), 0, 2], [of('cell')]]);
          const end = at.compute(at.add({ kind: 'length', object: joined }), '-', 1);
          return below(2)
            ? ['box', at.splice([[joined, count, end]])]
            : ['cell', at.load(joined, at.compute(count, '+', 2))];
        },
      ])();
    }

    function statements(at, outer, depth, leave) {
      const scope = [...outer];
      const merging = (write) => {
        const types = someTypes(below(8) ? 3 : 16);
        const join = builder.label(types.length);
        const arrive = (end, extra = []) => {
          const inner = statements(end, [...scope, ...extra], depth + 1, leave);
          end.jump(join, getAll(end, inner, types));
        };
        write(arrive);
        scope.push(...typed(types, at.moveTo(join)));
      };
      const condition = () => [get(at, scope, 'integer'), pick(COMPARISONS), get(at, scope, 'integer')];
      const call = (handler) => {
        const { code, parameters, results } = pick(callable);
        const callee = below(3) ? code : at.load(at.allocate(0, [code]), 0);
        return typed(results, at.call(callee, getAll(at, scope, parameters), { results: results.length, handler }));
      };
      const compound = [
        () =>
          merging((arrive) => {
            at.when(...condition(), (yes) => arrive(yes));
            arrive(at);
          }),
        () => at.when(at.compute(get(at, scope, 'integer'), '%', 4), '==', 0, (yes) => leave(yes, scope)),
        () =>
          merging((arrive) => {
            const [among, spacing] = pick([
              ['integers', 1],
              ['integers', 1000],
              ['objects', 1],
              ['both', 1],
            ]);
            const isObject = among === 'objects' || (among === 'both' && below(2));
            const value = isObject
              ? get(at, scope, 'box')
              : at.compute(within(at, get(at, scope, 'integer'), 9), '*', spacing);
            const targets = range(2 + below(2), () => builder.label(0, (arm) => arrive(arm)));
            const complete = below(2);
            const tags = range(9).filter(() => complete || below(2));
            const arms = tags.map((tag) => [tag * spacing, pick(targets)]);
            at.switch(value, among, arms, complete ? undefined : targets[0]);
          }),
        () => {
          const types = someTypes(below(8) ? 3 : 16);
          const final = at.repeat(below(3), getAll(at, scope, types), (counter, ...values) => {
            const inner = [...scope, { type: 'integer', value: counter }, ...typed(types, values)];
            return getAll(at, statements(at, inner, depth + 1, leave), types);
          });
          scope.push(...typed(types, final));
        },
        () => callable.length > 0 && scope.push(...call()),
        () =>
          callable.length > 0 &&
          merging((arrive) =>
            arrive(at, call(builder.label(1, (handler, [box]) => arrive(handler, typed(['box'], [box]))))),
          ),
      ];
      for (let left = below(depth === 0 ? 90 : 8); left > 0 && budget-- > 0; left--) {
        if (depth < 3 && below(6) === 0) pick(compound)();
        else scope.push(...[simple(at, scope)].map(([type, value]) => ({ type, value })));
      }
      return scope;
    }

    for (let index = 0; index < procedureCount; index++) {
      const parameters = someTypes(below(4) ? 4 : pick([20, 90]));
      const results = ['integer', ...someTypes(below(2) * 3)];
      const leave = (at, scope) => {
        const sum = summary(at, scope);
        const alike = callable.find((other) => String(other.results) === String(results));
        if (below(4) === 0) at.raise(at.allocate(0, [sum, builder.string('raised')]));
        else if (alike && below(3) === 0)
          at.tailCall(alike.code, getAll(at, typed(['integer'], [sum]), alike.parameters));
        else at.return(sum, ...getAll(at, scope, results.slice(1)));
      };
      budget = pick([8, 30, 120]);
      const code = builder.procedure(`f${index}`, parameters.length, (at, values) =>
        leave(at, statements(at, typed(parameters, values), 0, leave)),
      );
      // Chains of calls stay short, or the run would take exponential time.
      if (callable.length === 4) callable.length = 0;
      callable.push({ code, parameters, results });

      for (let round = 0; round < 3; round++) {
        const done = builder.label(1);
        const handler = builder.label(1, (at, [box]) => at.jump(done, [at.load(box, 0)]));
        main.jump(
          done,
          main.call(code, getAll(main, [], parameters), { results: results.length, handler }).slice(0, 1),
        );
        main.print(main.moveTo(done)[0]);
      }
    }
  });
}
