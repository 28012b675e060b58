// Parses all the code of a line, once for all its variants.
import { attempt, type Diagnostic } from '../diagnostics/diagnostic.js';
import { parseComponent } from './product/components.js';
import { isCode } from './file-names.js';
import type { Component, Line, LineSource, HandlebarsFile } from './line.js';
import { parseCode, type Code } from './parse-code.js';
import type { Statement } from './handlebars/tree.js';

export interface ParsedHandlebarsFile extends HandlebarsFile {
  /** Empty if there are errors. */
  readonly statements: readonly Statement[];
  readonly errors: readonly Diagnostic[];
}

/** Plain data, like the line itself. A file with errors fails only the variants that have it. */
export interface ParsedLine extends Line {
  readonly sources: readonly (LineSource & Code)[];
  readonly components: readonly (Component & Code)[];
  readonly templates: readonly ParsedHandlebarsFile[];
}

async function parseHandlebarsFiles({ templates, model }: Line): Promise<ParsedHandlebarsFile[]> {
  if (templates.length === 0) return [];
  const { parseHandlebars } = await import('./handlebars/parse.js');
  return templates.map((template) => {
    const errors: Diagnostic[] = [];
    const statements = attempt(errors, () => parseHandlebars(template.source, isCode(template.to), model)) ?? [];
    return { ...template, statements, errors };
  });
}

export async function parseLine(line: Line): Promise<ParsedLine> {
  return {
    ...line,
    sources: line.sources.map((entry) => ({ ...entry, ...parseCode(entry.source, line.model) })),
    components: line.components.map((component) => ({ ...component, ...parseComponent(component, line) })),
    templates: await parseHandlebarsFiles(line),
  };
}
