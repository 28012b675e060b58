import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { polyr, polyrJson, scratch } from '../support/cli.js';

const SHOP = `features:
  Shop:
    alternative: [Web, Kiosk]
    optional: [Card, Invoice, Fax]
constraints:
  - Kiosk excludes Invoice
  - not Fax
  - Fax requires Web
products:
  Basic: [Web, Card]
  Hall: [Kiosk, Card]
  Office: [Invoice]
`;

describe('analyze', () => {
  it('lists anomalies, with reasons and redundant constraints on request', () => {
    const cwd = scratch({ 'shop.yaml': SHOP });
    expect(polyrJson(['analyze', 'shop.yaml', '--explain', 'fax', '--redundant'], { cwd })).toMatchObject({
      status: 0,
      featureCount: 6,
      void: false,
      core: ['Shop'],
      dead: ['Fax'],
      falseOptional: [],
      explanations: [{ feature: 'Fax', status: 'dead', reasons: [{ file: 'shop.yaml', line: 7 }] }],
      redundant: [{ message: 'Fax requires Web', line: 8 }],
    });
    expect(polyr(['analyze', 'shop.yaml', '--explain', 'Fax'], { cwd }).stdout).toBe(
      "'Fax' is dead: no valid variant has it.\n  shop.yaml:7:5: A constraint says: not Fax\n",
    );
  });

  it('says why a model is void, across the files of its imports', () => {
    const cwd = scratch({
      'car.uvl': 'imports\n\tparts.engine as e\nfeatures\n\tCar\n\t\tmandatory\n\t\t\te.Engine\n',
      'parts/engine.uvl': 'features\n\tEngine\nconstraints\n\t!Engine\n',
    });
    expect(polyrJson(['analyze', 'car.uvl'], { cwd })).toMatchObject({
      status: 0,
      void: true,
      diagnostics: [{ code: 'void-model', file: 'parts/engine.uvl', line: 4 }],
    });
  });
});

describe('convert', () => {
  it('writes the same variants, and says what it leaves out', () => {
    const cwd = scratch({ 'shop.yaml': SHOP });
    const { diagnostics } = polyrJson(['convert', 'shop.yaml', '--out', 'new/shop.xml'], { cwd });
    expect(diagnostics.map(({ message }) => message).join()).toMatch(/'products'.*became constraints/);
    expect(polyrJson(['diff', 'shop.yaml', 'new/shop.xml'], { cwd })).toMatchObject({
      kind: 'refactoring',
      gained: null,
      lost: null,
      broken: [],
    });
  });

  it('writes nothing over its input, or when it refuses', () => {
    const cwd = scratch({ 'shop.yaml': SHOP, 'disk.yaml': `features: { '5"': }` });
    expect(polyr(['convert', 'shop.yaml', '--out', './shop.yaml'], { cwd }).status).toBe(2);
    expect(readFileSync(path.join(cwd, 'shop.yaml'), 'utf8')).toBe(SHOP);
    expect(polyr(['convert', 'disk.yaml', '--out', 'disk.uvl'], { cwd }).status).toBe(1);
    expect(existsSync(path.join(cwd, 'disk.uvl'))).toBe(false);
  });
});

describe('diff', () => {
  it('gives a lost variant, and the products that break or change', () => {
    const cwd = scratch({ 'old.yaml': SHOP, 'new.yaml': SHOP.replace('Fax requires Web', 'Card iff Invoice') });
    expect(polyrJson(['diff', 'old.yaml', 'new.yaml'], { cwd })).toMatchObject({
      status: 0,
      kind: 'specialisation',
      gained: null,
      lost: ['Shop', 'Web', 'Card'],
      broken: ['Hall'],
      changed: [
        { name: 'Basic', added: ['Invoice'], removed: [] },
        { name: 'Office', added: ['Card'], removed: [] },
      ],
      diagnostics: [{ code: 'broken-product', file: 'new.yaml', line: 11 }],
    });
  });
});
