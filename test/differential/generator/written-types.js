// The generator's types in the language's notation, and modules with signatures.
import { expression } from './expressions.js';
import * as t from './types.js';

function entries({ fields, tail }, heading) {
  return [...[...fields].map(([label, type]) => `${heading(label)} ${written(type)}`), ...(tail ? ['..'] : [])].join(
    ', ',
  );
}

const constructors = (row) => entries(row, (label) => `\`${label}`);

/** Variables and recursive sums are left to inference. */
export function written(type) {
  if (type.kind === 'variable' || type.recursive) return '_';
  if (type.kind === 'list') return `[${written(type.element)}]`;
  if (type.kind === 'sum') return `<${constructors(type.row)}>`;
  if (type.kind === 'record') return `{ ${entries(type.row, (label) => `${label}:`)} }`;
  if (type.kind === 'mutable') return `{| ${entries(type.row, (label) => `${label}:`)} |}`;
  if (type.kind === 'function')
    return `(${written(type.parameter)} -[${constructors(type.raises)}]-> ${written(type.result)})`;
  if (type.kind === 'cases')
    return `(<${constructors(type.row)}> ~[${constructors(type.raises)}]~> ${written(type.result)})`;
  return type.kind === 'count' ? 'int' : type.kind;
}

export function typed(g, type, text) {
  const name = g.fresh('type');
  return g.chance(0.7)
    ? `(${text} : ${written(type)})`
    : `(let type ${name} = ${written(type)} in ${text} : ${name} end)`;
}

/** A template whose body uses a component of its parameter at several rows, each of which needs its own indices. */
export function polymorphicParameter(g, scope) {
  const [read, added, ...others] = g.shuffled(t.LABELS.record);
  const [signature, template, outer, module, made] = ['S', 'T', 'T', 'M', 'M'].map((prefix) => g.fresh(prefix));
  const int = () => expression(g, t.INT, scope, 1);
  const use = () => {
    const labels = [read, ...g.some(others, 0, 4)];
    const record = `{ ${g
      .shuffled(labels)
      .map((label) => `${label} = ${int()}`)
      .join(', ')} }`;
    const selected = `(P.grow (P.same ${record})).${g.pick([added, ...labels])}`;
    return g.chance(0.3) ? `(${selected} handle \`Never _ => 0)` : selected;
  };
  const grow = `fn r => { ${added} = r.${read} * 3 + 1, ... = r }`;
  const lines = [
    `signature ${signature} = {{ val same : 'a -> 'a\nval grow : { ${read}: int, ..'r } -> { ${added}: int, ${read}: int, ..'r } }}`,
    `module ${module} ${g.chance(0.5) ? `: ${signature} ` : ''}= {{ fun same x = x\nval grow = ${g.chance(0.5) ? grow : `({ f = ${grow} }).f`} }}`,
    `template ${template} (P : ${signature}) = P with {{ ${g.chance(0.5) ? 'fun total () =' : 'val total = let val n ='} ${g.times(1, 3, use).join(' - ')}`,
    `template ${outer} (Q : ${signature}) = ${template} (Q where {{ fun same x = Q.same (Q.same x) }})`,
    `module ${made} = ${g.pick([template, outer])} (${module})`,
  ];
  lines[2] += lines[2].includes('fun total () =') ? ' }}' : ' in fn () => n end }}';
  const text = g.fresh('x');
  return { lines: [...lines, `val ${text} = ${made}.total ()`], entries: [{ text, type: t.INT }] };
}
