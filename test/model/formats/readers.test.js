import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal, toJson } from '../../../src/diagnostics/diagnostic.js';
import { printFormula } from '../../../src/logic/print-formula.js';
import { findAnomalies } from '../../../src/model/anomalies.js';
import { Reasoner } from '../../../src/model/reasoner.js';
import { forAll, read, refusalOf, variantsOf } from '../small-models.js';

/** The tree on one line, and then the constraints. */
function outline({ model: { features, constraints } }) {
  const show = ({ name, groups }) =>
    name +
    groups
      .map(({ min, max, members }) => `[${min}..${max} ${members.map((m) => show(features[m])).join(' ')}]`)
      .join('');
  return [show(features[0]), ...constraints.map(({ formula }) => printFormula(formula))];
}

function refuses(path, cases) {
  it.each(cases)('refuses %s', (_, text, line, words) => {
    const [diagnostic] = refusalOf(() => read(path, text));
    expect(`${diagnostic.message} ${diagnostic.hint}`).toMatch(words);
    expect(diagnostic.line).toBe(line);
  });
}

const UVL = `namespace Cafe // a comment
include
    Boolean.group-cardinality

features   
    Menu {abstract, Cost -1.5, Name 'B', featureDescription__ "It's // here",
          Box {Tags [1, 'x'], constraint Oil => Salt}}
        or /* one
        or more */
            Soup {abstract false, constraints [!Tea | Soup, Salad]}
\t
            Boolean Salad
        alternative
            Tea
            "Iced cafe\u0301"
        [2 .. *]
            Salt
            Oil
            64BIT/x-y
constraints
    !(Soup &
  "Iced café") | 64BIT/x-y & true
    Tea => Soup => Oil <=> Salt
`;

const XML = `
<?xml version="1.0"?>
<extendedFeatureModel><properties/>
  <struct><and name="R" abstract="true"><description>
\t\tOne 😀
\t\ttwo
  </description><graphics key="collapsed" value="false"/>
    <feature name="A"><attribute name="cost" type="long" value="3"/></feature>
    <alt name="B" mandatory="true"><feature name="Lone"/></alt>
    <or name="C" hidden="true"><feature name="D &amp; E" mandatory="true"/><alt name="F"/></or>
  </and></struct>
  <constraints>
    <rule><description>Why.</description><tags>t</tags><eq><var> A </var><disj><disj><var>C</var><var>F</var></disj><not><var>B</var></not></disj></eq></rule>
  </constraints>
</extendedFeatureModel>`;

const DIMACS = 'c a remark\nc 1 A b\nc 2$ Top\np cnf 4 3\nc 3 "Q"\n2 0 -1\n 3 0\n\n-3 -4 0\n%\n0\n';
const YAML =
  'features:\n  R:\n    or: [No, 007, { A: { optional: [B] } }]\n    groups: [{ min: 1, features: [C, D] }]\nconstraints: [No excludes 007]\n';

describe('UVL', () => {
  const tree = (...lines) => `features\n\tR\n\t\toptional\n${lines.map((line) => `\t\t\t${line}\n`).join('')}`;

  it('reads the Boolean level, however it is laid out', () => {
    const result = read('m.uvl', UVL);
    expect(outline(result)).toEqual([
      'Menu[1..2 Soup Salad][1..1 Tea Iced café][2..3 Salt Oil 64BIT/x-y]',
      'Oil implies Salt',
      'not Tea or Soup',
      'Salad',
      'not (Soup and "Iced café") or "64BIT/x-y" and true',
      '(Tea implies Soup) implies Oil iff Salt',
    ]);
    const [menu, soup] = result.model.features;
    expect([menu.abstract, soup.abstract, menu.description]).toEqual([true, false, "It's // here"]);
    expect([...menu.attributes]).toEqual([
      ['Cost', { text: '-1.5', value: -1.5 }],
      ['Name', 'B'],
      ['Box', new Map([['Tags', [{ text: '1', value: 1 }, 'x']]])],
    ]);
  });

  it('reads tabs among spaces where only one tree fits', () => {
    expect(outline(read('m.uvl', 'features\n    R\n\t\tor\n            A\n\t\t\tB\n'))).toEqual(['R[1..2 A B]']);
  });

  refuses('m.uvl', [
    ['an empty file', ' \n', 1, /empty/],
    ['a file of comments', '// nothing\nfeatures\n', 1, /empty/],
    ['a duplicate', tree('Café', '"Cafe\u0301"'), 5, /two features named 'Café'/],
    ['a constraint on a value', `${tree('Integer Size')}constraints\n\tSize > 3`, 6, /typed feature/],
    ['a feature cardinality', tree('A cardinality [1..3] {abstract}'), 4, /feature cardinalities/],
    ['a constraint on a string', tree("A {Cost 1, constraint A.Cost == 'x'}"), 4, /constraints on strings/],
    ['an unknown name', `${tree('Search')}constraints\n\t!Serach`, 6, /Did you mean 'Search'/],
    ['a misspelt group', 'features\n\tR\n\t\toptinal\n\t\t\tA', 3, /Did you mean 'optional'/],
    ['a misspelt section', `${tree('A')}constraint\n\tA`, 5, /Did you mean 'constraints'/],
    ['two roots', 'features\n\tA\n\tB', 3, /one root/],
    ['a bare name with a space', tree('Dark mode'), 4, /double quotes/],
    ['a stray indentation', 'features\n  R\n    or\n        A\n      B', 5, /indented/],
    ['a tab that could mean two things', 'features\n R\n  or\n    A\n      or\n        B\n\tC', 7, /width of a tab/],
    ['bounds the wrong way round', 'features\n\tR\n\t\t[2..1]\n\t\t\tA', 3, /at least 2/],
    ['an open comment', tree('A /* B'), 4, /never closed/],
    ['an open bracket', tree('A {abstract', 'B'), 4, /never closed/],
    ['deep attributes', tree(`A {a ${'['.repeat(200)}${']'.repeat(200)}}`), 4, /100 levels/],
    [
      'a deep tree',
      `features\n${Array.from({ length: 2001 }, (_, i) => ' '.repeat(i + 1) + (i % 2 ? 'or' : `F${i}`)).join('\n')}`,
      2002,
      /1000 levels/,
    ],
  ]);

  describe('imports', () => {
    const files = {
      'parts/engine.uvl':
        'imports\n\tfuel as f\nfeatures\n\tEngine\n\t\toptional\n\t\t\tTurbo\n\t\t\tf.Fuel\nconstraints\n\tTurbo => f.Fuel',
      'parts/fuel.uvl': 'features\n\tFuel',
      'loop.uvl': 'imports\n\tloop\nfeatures\n\tL\n\t\toptional\n\t\t\tloop.L',
    };
    const car = (imports, ...lines) => read('car.uvl', `imports\n\t${imports}\n${tree(...lines)}`, files);

    it('grafts each use, with its constraints', () => {
      expect(
        outline(car('parts.engine as a\n\tparts.fuel', 'a.Engine', 'parts.fuel."Fuel"\nconstraints\n\t!a.Turbo')),
      ).toEqual([
        'R[0..2 a.Engine[0..2 a.Turbo a.f.Fuel] parts.fuel.Fuel]',
        '"a.Turbo" implies "a.f.Fuel"',
        'not "a.Turbo"',
      ]);
    });

    it('tells of cycles, missing files, wrong roots and unused imports', () => {
      expect(refusalOf(() => car('loop', 'loop.L'))).toMatchObject([{ code: 'import', file: 'loop.uvl', line: 2 }]);
      expect(refusalOf(() => car('gone', 'gone.G'))).toMatchObject([{ code: 'cannot-read', file: 'car.uvl', line: 2 }]);
      expect(refusalOf(() => car('parts.engine as a', 'a.Turbo'))).toMatchObject([{ code: 'import', line: 6 }]);
      expect(car('parts.fuel', 'A').diagnostics.map(toJson)).toMatchObject([{ severity: 'warning', line: 2 }]);
    });
  });
});

describe('FeatureIDE XML', () => {
  const model = (struct, rules = '') =>
    `<featureModel>\n<struct>${struct}</struct>\n<constraints>${rules}</constraints></featureModel>`;
  const root = '<feature name="R"/>';

  it('reads groups, rules and remarks', () => {
    const result = read('m.xml', XML);
    expect(outline(result)).toEqual(['R[0..2 A C[1..2 D & E F]][1..1 B[1..1 Lone]]', 'A iff C or F or not B']);
    const { features, constraints } = result.model;
    expect([features[0].description, features[1].attributes.get('cost').value]).toEqual(['One 😀\ntwo', 3]);
    expect(toJson({ span: constraints[0].span })).toMatchObject({ line: 13, column: 5 });
    expect(findAnomalies(new Reasoner(result.model)).falseOptional).toEqual([]);
  });

  it('reads a long chain of pairs as one disjunction', () => {
    const chain = `<rule>${'<disj><var>R</var>'.repeat(2000)}${'</disj>'.repeat(2000)}</rule>`;
    expect(read('m.xml', model(root, chain)).model.constraints[0].formula.operands).toHaveLength(2000);
  });

  refuses('m.xml', [
    ['an entity of its own', `<!DOCTYPE a [<!ENTITY x "X">]>${model('<feature name="&x;"/>')}`, 2, /entit/],
    [
      'an entity from a file',
      `<!DOCTYPE a [<!ENTITY x SYSTEM "other.txt">]>${model(root, '<rule><var>&x;</var></rule>')}`,
      3,
      /entit/,
    ],
    ['a duplicate', model(`<and name="R">${root}</and>`), 2, /two features/],
    ['a feature without a name', model('<feature/>'), 2, /no name/],
    ['an unknown operator', model(root, '<rule><xor/></rule>'), 3, /<xor>/],
    ['a missing operand', model(root, '<rule><imp><var>R</var></imp></rule>'), 3, /two formulas/],
    ['an unknown name', model(root, '<rule><var>Q</var></rule>'), 3, /no feature 'Q'/],
    ['other XML', '<project/>', 1, /no FeatureIDE model/],
    ['an open tag', model('<and name="😀😀">\n'), 3, /not valid XML/],
    ['deep nesting', '<a>'.repeat(100_000), 1, /levels deep/],
  ]);
});

describe('DIMACS', () => {
  it('makes a feature of every variable, and a root of one that is always on', () => {
    expect(outline(read('m.dimacs', DIMACS))).toEqual(['Top[0..3 A b Q 4]', 'not "A b" or Q', 'not Q or not 4']);
  });

  it('keeps an invented root out of results', () => {
    const reasoner = new Reasoner(read('m.dimacs', 'p cnf 2 1\n1 2 0').model);
    expect([findAnomalies(reasoner).core, reasoner.find(undefined, { small: true })]).toEqual([[], ['1']]);
    expect(variantsOf(reasoner.model)).toHaveLength(3);
  });

  it('warns when clauses are missing', () => {
    expect(read('m.dimacs', 'p cnf 1 2\n1 0').diagnostics[0].message).toMatch(/declares 2 clauses/);
  });

  refuses('m.dimacs', [
    ['clauses without a header', '1 2 0', 1, /p cnf/],
    ['a variable out of range', 'p cnf 2 1\n1 -3 0', 2, /no variable 3/],
    ['a word among the numbers', 'p cnf 2 1\n1 x 0', 2, /Expected a number/],
    ['a file cut short', 'p cnf 2 2\n1 -2', 2, /ends inside/],
    ['a duplicate', 'c 1 A\nc 2 A\np cnf 2 0', 2, /two features/],
    ['too many variables', 'p cnf 99999999999 0', 1, /at most/],
  ]);
});

describe('the YAML tree', () => {
  it('keeps names as typed', () => {
    expect(outline(read('m.yaml', YAML))).toEqual(['R[1..3 No 007 A[0..1 B]][1..2 C D]', 'No excludes 007']);
  });

  refuses('m.yaml', [
    ['a duplicate', 'features:\n  R:\n    or: [A, B]\n    optional: [A]', 4, /two features/],
    ['an empty alternative', 'features:\n  R:\n    alternative: []', 3, /has none/],
    ['a bound out of reach', 'features:\n  R:\n    groups: [{ min: 3, features: [A, B] }]', 3, /at least 3/],
    ['a malformed formula', 'features: { R: }\nconstraints:\n  - R\n  - R and', 4, /after 'and'/],
  ]);
});

it.each(Object.entries({ uvl: UVL, xml: XML, dimacs: DIMACS }))(
  'a damaged %s file is read, or refused with a place',
  (format, sample) => {
    const pieces = sample.match(/\w+|\s+|[^]/gu);
    const piece = fc.oneof(fc.constantFrom(...pieces), fc.constantFrom('', '', '\n', '\\', '\0', '__proto__'));
    forAll(
      1500,
      fc.array(fc.tuple(fc.nat(pieces.length), fc.nat(3), piece), { minLength: 1, maxLength: 3 }),
      (edits) => {
        const text = edits.reduce((parts, edit) => parts.toSpliced(...edit), pieces).join('');
        try {
          findAnomalies(new Reasoner(read(`m.${format}`, text).model));
        } catch (thrown) {
          if (!(thrown instanceof Refusal)) throw thrown;
          for (const diagnostic of thrown.diagnostics) expect(toJson(diagnostic).line).toBeGreaterThan(0);
        }
      },
    );
  },
);
