// What a flat program prints, worked out directly. It knows no faults, and only ASCII strings.

export const OPERATORS = {
  '+': (a, b) => BigInt.asIntN(63, a + b),
  '-': (a, b) => BigInt.asIntN(63, a - b),
  '*': (a, b) => BigInt.asIntN(63, a * b),
  '/': (a, b) => BigInt.asIntN(63, a / b),
  '%': (a, b) => a % b,
  '==': (a, b) => BigInt(a === b),
  '<>': (a, b) => BigInt(a !== b),
  '<': (a, b) => BigInt(a < b),
  '<=': (a, b) => BigInt(a <= b),
  '>': (a, b) => BigInt(a > b),
  '>=': (a, b) => BigInt(a >= b),
};

const tagOf = (value) => (typeof value === 'bigint' ? value : BigInt(value.tag));

export function evaluate(program) {
  let output = '';
  const globals = [];
  const elements = (list) => (list === 0n ? [] : [list.fields[0], ...elements(list.fields[1])]);
  const strings = {
    output: (text) => ((output += text), 0n),
    fromInt: String,
    size: (text) => BigInt(text.length),
    sub: (text, index) => BigInt(text.charCodeAt(Number(index))),
    substring: (text, start, length) => text.slice(Number(start), Number(start + length)),
    concat: (list) => elements(list).join(''),
    compare: (a, b) => BigInt(a > b) - BigInt(a < b),
  };

  function run(callee, values) {
    const temporaries = new Map();
    const get = (operand) => {
      if (operand.kind === 'temporary') return temporaries.get(operand.temporary);
      if (operand.kind !== 'static') return operand.value ?? operand;
      const item = program.statics[operand.index];
      return item.kind === 'string' ? item.value : { tag: item.tag, fields: item.fields.map(get) };
    };
    const pieces = {
      one: ({ value }) => [get(value)],
      repeat: ({ value, count }) => Array(Number(get(count))).fill(get(value)),
      slice: ({ object, from, to }) => get(object).fields?.slice(Number(get(from)), Number(get(to))) ?? [],
    };
    const binary = ({ operator, left, right }) => OPERATORS[operator](get(left), get(right));
    const operations = {
      move: ({ value }) => get(value),
      arithmetic: binary,
      compare: binary,
      allocate: ({ tag, fields }) => ({ tag, fields: fields.map(get) }),
      splice(operation) {
        const fields = operation.pieces.flatMap((piece) => pieces[piece.kind](piece));
        return fields.length > 0 ? { tag: 0, fields } : 0n;
      },
      length: ({ object }) => BigInt(get(object).fields?.length ?? 0),
      tag: ({ value }) => tagOf(get(value)),
      load: ({ object, index }) => get(object).fields[get(index)],
      store: ({ object, index, value }) => ((get(object).fields[get(index)] = get(value)), 0n),
      global: ({ index }) => globals[index],
      setGlobal: ({ index, value }) => ((globals[index] = get(value)), 0n),
      primitive: ({ primitive, operands }) => strings[primitive](...operands.map(get)),
    };

    for (let id = program.procedures[callee.procedure].entry; ;) {
      const { parameters, instructions, exit } = program.blocks[id];
      parameters.forEach((parameter, index) => temporaries.set(parameter, values[index]));
      for (const { result, operation } of instructions) temporaries.set(result, operations[operation.kind](operation));
      if (exit.kind === 'return') return { values: exit.values.map(get) };
      if (exit.kind === 'raise') return { raised: true, values: [get(exit.exception)] };
      if (exit.kind === 'jump') {
        [id, values] = [exit.target, exit.arguments.map(get)];
      } else if (exit.kind === 'branch') {
        id = binary(exit) ? exit.then : exit.otherwise;
      } else if (exit.kind === 'switch') {
        id = exit.cases.find(({ tag }) => BigInt(tag) === tagOf(get(exit.value)))?.target ?? exit.otherwise;
      } else {
        const outcome = run(get(exit.callee), exit.arguments.map(get));
        [id, values] = [outcome.raised ? exit.handler : exit.next, outcome.values];
        if (id === undefined) return outcome;
      }
    }
  }

  run({ procedure: 0 }, []);
  return output;
}
