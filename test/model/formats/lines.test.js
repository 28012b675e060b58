// What the readers give, as it reaches a user through a line.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { polyrJson, scratch } from '../../support/cli.js';

it('a model of any name gives its numbers to a Handlebars file as typed, and converts with --portable', () => {
  const cwd = scratch({
    'parts.model': `<extendedFeatureModel><struct><and name="R">
      <attribute name="v" type="double" value="1.10" recursive="true"/>
      <feature name="A.1"><attribute name="v" value="0.00"/></feature>
    </and></struct></extendedFeatureModel>`,
    'l.yaml': 'model: parts.model\ntemplates: [{ from: t.hbs, to: t.txt }]',
    't.hbs': '{{#each features}}{{attributes.v}} is {{#if attributes.v}}true{{else}}false{{/if}}. {{/each}}',
  });
  const written = (file) => readFileSync(path.join(cwd, file), 'utf8');
  expect(polyrJson(['generate', 'l.yaml', '-f', 'A.1', '--out', 'out'], { cwd }).status).toBe(0);
  expect(written('out/t.txt')).toBe('1.10 is true. 0.00 is false. ');
  const { diagnostics } = polyrJson(['convert', 'parts.model', '--out', 'p.uvl'], { cwd });
  expect(diagnostics[0].hint).toMatch(/With --portable/);
  expect(polyrJson(['convert', 'parts.model', '--out', 'p.uvl', '--portable'], { cwd }).status).toBe(0);
  expect(written('p.uvl')).toBe('features\n\tR {v 1.10}\n\t\toptional\n\t\t\tA_1 {v 0.00}\n');
});
