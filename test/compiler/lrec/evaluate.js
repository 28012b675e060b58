// A plain interpreter of LRec, which tests the translation apart from the passes after it. It has no tail calls.
class Raised {
  constructor(sum) {
    this.sum = sum;
  }
}

const ARITHMETIC = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};
const toList = (items, tail = null) => items.reduceRight((rest, head) => ({ head, rest }), tail);
const toArray = (list) => (list ? [list.head, ...toArray(list.rest)] : []);

function checked(value, claimed) {
  if (value === undefined) throw new Error('An index is outside its record.');
  if (claimed !== undefined && value.length !== claimed) throw new Error(`A record has not ${claimed} fields.`);
  return value;
}

export function evaluate(program) {
  let stdout = '';
  const primitives = {
    '==': (a, b) => BigInt(a === b),
    '<>': (a, b) => BigInt(a !== b),
    '<': (a, b) => BigInt(a < b),
    '<=': (a, b) => BigInt(a <= b),
    '>': (a, b) => BigInt(a > b),
    '>=': (a, b) => BigInt(a >= b),
    negate: (a) => -a,
    not: (a) => 1n - a,
    isnull: (list) => BigInt(!list),
    head: (list) => list.head,
    tail: (list) => list.rest,
    compare: (a, b) => BigInt(a > b) - BigInt(a < b),
    concat: (list) => toArray(list).join(''),
    fromInt: String,
    toInt: BigInt,
    size: (text) => BigInt(text.length),
    output: (text) => ((stdout += text), []),
  };

  function run(term, scope) {
    const value = (part) => run(part, scope);
    const at = (index) => index && index.offset + (index.base === undefined ? 0 : scope[index.base]);
    const under = (variable, bound, body) => run(body, { __proto__: scope, [variable]: bound });
    const record = () => checked(value(term.record), term.size ?? at(term.width));
    const dispatch = (sum, otherwise) => {
      const arm = term.arms.find(({ label }) => label === sum.label);
      return arm ? under(arm.payload, sum.payload, arm.body) : otherwise(sum);
    };
    switch (term.kind) {
      case 'integer':
        return BigInt(term.value);
      case 'string':
        return term.value;
      case 'variable':
        return scope[term.variable];
      case 'index':
        return at(term.index);
      case 'primitive':
        return primitives[term.primitive](...term.operands.map(value));
      case 'arithmetic':
        return term.steps.reduce(
          (a, step) => BigInt.asIntN(63, ARITHMETIC[step.operator](a, value(step.operand))),
          value(term.first),
        );
      case 'list':
        return toList(term.elements.map(value), term.tail && value(term.tail));
      case 'if':
        return value(term.branches.find(({ test }) => value(test))?.value ?? term.otherwise);
      case 'let': {
        const inner = { __proto__: scope };
        for (const binding of term.bindings) {
          const { kind, variable } = binding;
          if (kind === 'forward') inner[variable] = (sum) => inner[variable](sum);
          else for (const member of binding.members ?? [binding]) inner[member.variable] = run(member.value, inner);
        }
        return run(term.body, inner);
      }
      case 'function':
        return (...values) => {
          checked(values, term.parameters.length);
          return run(term.body, {
            __proto__: scope,
            ...Object.fromEntries(term.parameters.map((each, i) => [each, values[i]])),
          });
        };
      case 'apply':
        return value(term.callee)(...term.arguments.map(value));
      case 'record':
        return term.fields.map(value);
      case 'extend':
      case 'update':
        return term.slots.reduce(
          (copy, slot) => copy.toSpliced(at(slot.index), +(term.kind === 'update'), value(slot.value)),
          [...record()],
        );
      case 'remove':
        return record().filter((_, position) => !term.indices.some((index) => at(index) === position));
      case 'select':
        return checked(record()[at(term.index)]);
      case 'assign':
        record()[at(term.index)] = value(term.value);
        return [];
      case 'construct':
        return { label: term.label, payload: checked(value(term.payload), term.size) };
      case 'cases': {
        const otherwise = term.default && value(term.default);
        return (sum) => dispatch(sum, otherwise);
      }
      case 'match': {
        const sum = value(term.sum);
        return value(term.cases)(sum);
      }
      case 'raise':
        throw new Raised(value(term.exception));
      case 'try': {
        let result;
        try {
          result = value(term.guarded);
        } catch (thrown) {
          if (!(thrown instanceof Raised)) throw thrown;
          return dispatch(thrown.sum, (sum) => {
            if (!term.catchAll) throw thrown;
            return under(term.catchAll.variable, sum, term.catchAll.body);
          });
        }
        return term.success ? under(term.success.variable, result, term.success.body) : result;
      }
    }
  }

  const status = Number(run(program.body, {}));
  return { status, stdout };
}
