// The product that the user has chosen in each line, and the code that it lacks.
import { attempt } from '../../diagnostics/diagnostic.js';
import { inactiveIn } from '../../line/editing/inactive.js';
import type { NamedProduct } from '../../line/line.js';
import { findProduct, productVariant } from '../../line/named-products.js';
import type { Documents } from './documents.js';
import type { Project } from './project.js';
import type { Problem, Products } from './types.js';

export class ActiveProducts {
  /** For the lines in which none has been chosen. */
  first: string | undefined;
  /** By line file. `null` is a choice too: no product. */
  private readonly chosen = new Map<string, string | null>();

  constructor(private readonly documents: Documents) {}

  async list(file: string): Promise<Products> {
    const project = await this.lineOf(file);
    const line = project?.analysis?.line;
    if (!project || !line) return { line: null, products: [], active: null };
    const products = line.products.map(({ name }) => name);
    return { line: line.name, products, active: this.activeIn(project)?.name ?? null };
  }

  async choose(file: string, name: string | null): Promise<void> {
    const project = await this.lineOf(file);
    if (project?.analysis)
      this.chosen.set(project.file, name === null ? null : findProduct(project.analysis.line, name).name);
  }

  /** `file` is canonical. */
  async dimmed(file: string): Promise<Problem[]> {
    const { documents } = this;
    const project = (await documents.projectsOf(file)).find((each) => this.activeIn(each));
    const [product, source] = project ? [this.activeIn(project), documents.currentSource(project, file)] : [];
    if (!project?.analysis || !product || !source) return [];
    const variant = attempt([], () => productVariant(project.reasoner!, product));
    const message = `The product '${product.name}' lacks this.`;
    const spans = variant ? inactiveIn(project.analysis, source, variant) : [];
    return spans.map((span) => ({
      ...documents.locate(span),
      severity: 'inactive',
      code: 'inactive',
      message,
      related: [],
    }));
  }

  private async lineOf(file: string): Promise<Project | undefined> {
    return (await this.documents.projectsOf(this.documents.keyOf(file))).find(({ isLone }) => !isLone);
  }

  private activeIn({ file, analysis }: Project): NamedProduct | undefined {
    const name = this.chosen.has(file) ? this.chosen.get(file) : this.first;
    return analysis?.line.products.find((product) => product.name === name);
  }
}
