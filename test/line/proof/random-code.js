// Random annotated MLPolyR. It knows scopes but no types: few labels and names make it fit together often enough.
import { randomAnnotation } from './random-types.js';

const FIELDS = ['a', 'b', 'c'];
const CONSTRUCTORS = ['A', 'B', 'C'];
export const COMPONENTS = ['f', 'g', 'h'];

export class RandomCode {
  count = 0;

  constructor(random, features) {
    this.random = random;
    this.features = features;
  }

  chance = (percent) => this.random.below(100) < percent;
  pick = (items) => items[this.random.below(items.length)];
  oneOf = (...makers) => this.pick(makers)();
  some = (items) => items.filter(() => this.chance(50));
  name = () => `x${this.count++}`;

  formula() {
    const literal = () => `${this.chance(30) ? 'not ' : ''}${this.pick(this.features)}`;
    return this.chance(75) ? literal() : `${literal()} ${this.pick(['and', 'or', 'iff'])} ${literal()}`;
  }

  when = (percent = 40) => (this.chance(percent) ? `@when (${this.formula()}) ` : '');

  /** Now and then a label comes twice, under conditions that may or may not exclude each other. */
  labelled(labels, item) {
    const chosen = this.some(labels);
    if (chosen.length === 0) chosen.push(this.pick(labels));
    return chosen.flatMap((label) => {
      if (this.chance(90)) return [`${this.when()}${item(label)}`];
      const formula = this.formula();
      return [
        `@when (${formula}) ${item(label)}`,
        `@when (${this.chance(80) ? `not (${formula})` : this.formula()}) ${item(label)}`,
      ];
    });
  }

  /** Gives a pattern's text, and the scope with its names. */
  pattern(scope) {
    const [x, y] = [this.name(), this.name()];
    const [text, ...names] = this.chance(70)
      ? [x, x]
      : this.pick([
          ['_'],
          ['()'],
          [`(${x} : ${randomAnnotation(this, scope)})`, x],
          [`(${x} : ${randomAnnotation(this, scope)})`, x],
          [`(${x}, ${y})`, x, y],
          [`{ ${this.pick(FIELDS)} = ${x}, ... = ${y} }`, x, y],
          [`{| ${this.pick(FIELDS)} = ${x}, ... |}`, x],
          [`\`{ ${this.pick(CONSTRUCTORS)} = ${x}, ... = ${y} }`, x, y],
        ]);
    return [text, { ...scope, values: [...scope.values, ...names] }];
  }

  variable({ values, modules }) {
    if (modules.length > 0 && (values.length === 0 || this.chance(30)))
      return `${this.pick(modules)}.${this.pick(COMPONENTS)}`;
    return values.length === 0 ? '0' : this.pick(this.chance(60) ? values.slice(-3) : values);
  }

  arms(scope, depth) {
    const arm = (label) => {
      const [pattern, inner] = this.pattern(scope);
      return `\`${label} ${pattern} => ${this.expression(inner, depth)}`;
    };
    return this.labelled(CONSTRUCTORS, arm).join(' | ');
  }

  cases(scope, depth) {
    if (this.chance(20)) {
      const [pattern, inner] = this.pattern(scope);
      return `(cases ${this.arms(scope, depth)} | ${this.when()}... = ${pattern} => ${this.expression(inner, depth)})`;
    }
    return `(cases ${this.arms(scope, depth)}${this.chance(40) ? ` default: ${this.expression(scope, depth)}` : ''})`;
  }

  expression(scope, depth) {
    if (depth <= 0 || this.chance(15))
      return this.chance(75) ? this.variable(scope) : this.pick(['1', '1', '"s"', '[]', '()', 'nocases']);
    const any = () => this.expression(scope, depth - 1);
    const near = () => (this.chance(70) ? this.variable(scope) : any());
    const fields = () => this.labelled(FIELDS, (label) => `${label} = ${any()}`).join(', ');
    const base = () => (this.chance(30) ? `, ${this.when()}... = ${near()}` : '');
    const [field, constructor] = [this.pick(FIELDS), this.pick(CONSTRUCTORS)];
    const [pattern, inner] = this.pattern(scope);
    const within = () => this.expression(inner, depth - 1);
    const apply = () => `(${near()} ${any()})`;
    const choice = () => `(@if (${this.formula()}) then ${any()} else ${any()})`;
    const local = () => {
      const [declaration, names] = this.declaration(
        scope,
        depth - 1,
        this.chance(30) && scope.values.length > 0 ? this.pick(scope.values) : this.name(),
      );
      return `(let ${declaration} in ${this.expression({ ...scope, values: [...scope.values, ...names] }, depth - 1)} end)`;
    };
    return this.oneOf(
      ...[apply, apply, apply, apply, choice, choice, local, local],
      () => `(fn ${pattern} => ${within()})`,
      () => `(${any()}, ${any()})`,
      () => `(${near()} + 1)`,
      () => `[${this.when()}${any()}, ${this.when()}${any()}]`,
      () => `(if true then ${any()} else ${any()})`,
      () => `(case ${near()} of [] => ${any()} | ${pattern} :: _ => ${within()})`,
      () => {
        const patterns = this.pick([
          ['true', 'false', '_'],
          ['0', '1', '_'],
          ['[]', '[_]', '_ :: _'],
          ['(true, _)', '(_, "s")', '(false, _)'],
        ]);
        const always = this.pick(patterns);
        return `(case ${near()} of ${patterns.map((each) => `${each === always ? '' : this.when()}${each} => ${any()}`).join(' | ')})`;
      },
      () => `(${this.when(70)}${near()}; ${any()})`,
      () => `(${near()} ^ "s")`,
      () => `(${any()} : ${randomAnnotation(this, scope)})`,
      () => `{ ${fields()}${base()} }`,
      () => `{| ${fields()} |}`,
      () => `(${near()}).${field}`,
      () => `(${near()})!${field}`,
      () => `((${near()})!${field} := ${any()})`,
      () => `(${near()} where { ${fields()} })`,
      () => `(\`${constructor} ${any()})`,
      () => `(\`${constructor} ${near()})`,
      () => `((${near()}) ++ ${constructor})`,
      () => this.cases(scope, depth - 1),
      () => `(match ${near()} with ${this.chance(60) ? this.cases(scope, depth - 1) : near()})`,
      () => `(raise ${this.chance(80) ? `\`${constructor} ${any()}` : near()})`,
      () => `(${any()} ${this.pick(['handle', 'handle', 'rehandle'])} ${this.arms(scope, depth - 1)})`,
      () => `(${any()} handle ${this.when()}${pattern} => ${within()})`,
      () => `(try ${pattern} = ${any()} in ${within()} handling ${this.arms(scope, depth - 1)} end)`,
      () => `(${any()} unhandle \`${constructor})`,
    );
  }

  /** Gives the text, and the names that it binds. */
  declaration(scope, depth, name) {
    const when = this.when(20);
    if (this.chance(10)) {
      const [pattern, { values }] = this.pattern({ values: [] });
      return [`${when}val ${pattern} = ${this.expression(scope, depth)}`, values];
    }
    const type = this.chance(25) ? `: ${randomAnnotation(this, scope)} ` : '';
    if (this.chance(45)) return [`${when}val ${name} ${type}= ${this.expression(scope, depth)}`, [name]];
    const table = this.chance(15) ? [this.name()] : [];
    const group = { ...scope, values: [name, ...scope.values, ...table] };
    const [first, afterFirst] = this.pattern(group);
    const [second, inner] = this.chance(30) ? this.pattern(afterFirst) : ['', afterFirst];
    const tables = table.map(
      (each) => ` with cases ${each} = ${this.chance(70) ? this.cases(group, depth - 1) : this.expression(group, 1)}`,
    );
    return [
      `${when}fun ${name} ${first} ${second} ${type}= ${this.expression(inner, depth)}${tables.join('')}`,
      [name],
    ];
  }

  structure(scope, names) {
    const values = [];
    const declarations = names.map((name) => {
      const [text, bound] = this.declaration({ ...scope, values: [...values] }, 1 + this.random.below(2), name);
      values.push(...bound);
      return text;
    });
    return `{{ ${declarations.join(' ')} }}`;
  }

  module(scope, depth) {
    const named = () =>
      scope.modules.length > 0
        ? this.pick(this.chance(60) ? scope.modules.slice(-2) : scope.modules)
        : this.structure(scope, COMPONENTS);
    const any = () => (depth <= 0 || this.chance(60) ? named() : this.module(scope, depth - 1));
    const one = () => this.structure(scope, [this.pick(COMPONENTS)]);
    const apply = () => (scope.templates.length > 0 ? `${this.pick(scope.templates)} (${any()})` : named());
    return this.oneOf(
      apply,
      apply,
      () => this.structure(scope, this.chance(60) ? COMPONENTS : this.some(COMPONENTS)),
      () => `(${any()} where ${one()})`,
      () => `(${any()} ${this.pick(['with', 'where'])} ${one()})`,
      () => `(${any()} without ${this.pick(COMPONENTS)})`,
      () => `(@if (${this.formula()}) then ${any()} else ${any()})`,
    );
  }
}
