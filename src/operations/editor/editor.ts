// The operations of an editor. Unlike those of the commands, they share what they know from one call to the next.
import type { Edit } from '../../diagnostics/diagnostic.js';
import { textOf, type Span } from '../../diagnostics/source.js';
import type { Host } from '../../host/host.js';
import { complete } from '../../line/editing/complete.js';
import { fixesOf } from '../../line/editing/fixes.js';
import { explain } from '../../line/editing/hover.js';
import { definitionsOf, referencesOf, subjectAt, type Subject } from '../../line/editing/navigate.js';
import { cannotRename, renamable } from '../../line/editing/rename.js';
import { symbolsIn, type CodeSymbol } from '../../line/editing/symbols.js';
import { isCode } from '../../line/file-names.js';
import { formatText } from '../fmt.js';
import { ActiveProducts } from './active-products.js';
import { Documents } from './documents.js';
import { diagnosticsOf, problemOf } from './problems.js';
import { rename, requireReadable, type Spot } from './renaming.js';
import type {
  At,
  Completions,
  Hover,
  Location,
  OutlineItem,
  Position,
  Problem,
  Products,
  QuickFix,
  Range,
  TextEdit,
} from './types.js';

const MAX_SYMBOLS_FOUND = 500;

const isAfter = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) > 0;
const touches = (a: Range, b: Range): boolean => !isAfter(a.start, b.end) && !isAfter(b.start, a.end);
const distinct = <T>(all: readonly T[]): T[] => [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];

/** Files are named by absolute paths. One call must end before the next starts. */
export class Editor {
  private readonly documents: Documents;
  private readonly active: ActiveProducts;

  /** `pause` is called often while diagnostics are worked out. If it throws, the work done so far is not lost. */
  constructor(
    host: Host,
    private readonly pause: () => void = () => {},
  ) {
    this.documents = new Documents(host);
    this.active = new ActiveProducts(this.documents);
  }

  /** `roots` are folders to look for lines in. `product` is active in each line that has one of this name. */
  configure({ roots, product }: { roots: readonly string[]; product?: string }): void {
    this.documents.roots = roots;
    this.active.first = product;
  }

  /** Without a text, the file is closed. */
  setText(file: string, text?: string): void {
    this.documents.setText(file, text);
  }

  /** Says whether anything that matters has changed on disk. */
  followDisk(): boolean {
    return this.documents.noteDisk();
  }

  /** Those of every line that an open file belongs to. */
  async problems(): Promise<Problem[]> {
    const { documents } = this;
    const open = await documents.openProjects();
    const unread = open.flatMap(({ isLone, file }) => (isLone ? documents.unreadNear(file) : []));
    const found = [...new Set([...open, ...unread])].flatMap((project) =>
      diagnosticsOf(documents, project, this.pause).map((each) => problemOf(documents, project, each)),
    );
    for (const file of documents.texts.keys()) for (const each of await this.active.dimmed(file)) found.push(each);
    return distinct(found);
  }

  async hover(at: At): Promise<Hover | undefined> {
    const [spot] = await this.spots(at);
    const found = spot && explain(spot.analysis, spot.point);
    return found && { range: this.documents.locate(found.span).range, code: found.code, paragraphs: found.paragraphs };
  }

  definitions(at: At): Promise<Location[]> {
    return this.placesOf(at, definitionsOf);
  }

  references(at: At, withDefinitions: boolean): Promise<Location[]> {
    return this.placesOf(at, (analysis, subject) =>
      referencesOf(analysis, subject).filter((each) => withDefinitions || !each.isDefinition),
    );
  }

  async completions({ file: given, position }: At): Promise<Completions | undefined> {
    const { documents } = this;
    const file = documents.keyOf(given);
    const [project] = await documents.projectsOf(file);
    const source = documents.sourceOf(file, project?.sources.get(file));
    if (!project?.analysis || !source) return undefined;
    const end = documents.offsetIn(source, file, position);
    const { start, candidates } = await complete(project.analysis, source, end);
    return { range: documents.locate({ source, start, end }).range, candidates };
  }

  async outline(file: string): Promise<OutlineItem[]> {
    const [spot] = await this.spots({ file, position: { line: 0, character: 0 } });
    return spot ? symbolsIn(spot.analysis, spot.point.path).map((each) => this.outlineItem(each)) : [];
  }

  /** The symbols of the open lines that have the letters of `query` in this order. */
  async search(query: string): Promise<OutlineItem[]> {
    const letters = [...query.toLowerCase()];
    const fits = ({ name }: CodeSymbol): boolean =>
      [...name.toLowerCase()].reduce((next, letter) => next + Number(letter === letters[next]), 0) === letters.length;
    const flat = (symbol: CodeSymbol): CodeSymbol[] => [{ ...symbol, children: [] }, ...symbol.children.flatMap(flat)];
    const all = (await this.documents.openProjects()).flatMap(({ analysis, sources }) =>
      analysis ? [...sources.values()].flatMap(({ path }) => symbolsIn(analysis, path).flatMap(flat)) : [],
    );
    return distinct(
      all
        .filter(fits)
        .slice(0, MAX_SYMBOLS_FOUND)
        .map((each) => this.outlineItem(each)),
    );
  }

  /** No edit for a file with syntax errors, or one that is not MLPolyR. */
  async format(given: string): Promise<TextEdit[]> {
    const file = this.documents.keyOf(given);
    const source = isCode(file) ? this.documents.sourceOf(file) : undefined;
    const text = source && (await formatText(source)).text;
    if (!source || text === undefined || text === source.text) return [];
    return [this.textEdit({ span: { source, start: 0, end: source.text.length }, text })];
  }

  /** Like `rename`, it throws a `Refusal` that says why not. */
  async prepareRename(at: At): Promise<{ range: Range; name: string }> {
    const [spot = cannotRename('There is nothing to rename here.')] = await this.spots(at);
    requireReadable(spot);
    const { span } = renamable(spot.analysis, spot.point);
    return { range: this.documents.locate(span).range, name: textOf(span) };
  }

  async rename(at: At, name: string): Promise<TextEdit[]> {
    await this.prepareRename(at);
    return (await rename(this.documents, await this.spots(at), name.normalize())).map((edit) => this.textEdit(edit));
  }

  async quickFixes({ file, range }: Location): Promise<QuickFix[]> {
    const { documents } = this;
    const fixes = (await documents.projectsOf(documents.keyOf(file))).flatMap((project) =>
      diagnosticsOf(documents, project, this.pause).flatMap((diagnostic) => {
        const problem = problemOf(documents, project, diagnostic);
        if (problem.file !== documents.nameOf(file) || !touches(problem.range, range)) return [];
        const found = fixesOf(diagnostic, project.isLone ? undefined : project.analysis);
        return found.map(({ title, edits }) => ({ title, problem, edits: edits.map((edit) => this.textEdit(edit)) }));
      }),
    );
    return distinct(fixes);
  }

  products(file: string): Promise<Products> {
    return this.active.list(file);
  }

  async setProduct(file: string, name: string | null): Promise<Products> {
    await this.active.choose(file, name);
    return this.active.list(file);
  }

  private async spots({ file: given, position }: At): Promise<Spot[]> {
    const file = this.documents.keyOf(given);
    return (await this.documents.projectsOf(file)).flatMap((project) => {
      const { analysis } = project;
      const source = this.documents.currentSource(project, file);
      return analysis && source
        ? [{ project, analysis, point: { path: source.path, offset: this.documents.offsetIn(source, file, position) } }]
        : [];
    });
  }

  private async placesOf(at: At, find: (analysis: Spot['analysis'], subject: Subject) => Span[]): Promise<Location[]> {
    const spans = (await this.spots(at)).flatMap(({ analysis, point }) => {
      const subject = subjectAt(analysis, point);
      return subject ? find(analysis, subject) : [];
    });
    return distinct(spans.map((span) => this.documents.locate(span)));
  }

  private textEdit({ span, text }: Edit): TextEdit {
    const usesCrLf = this.documents.texts.get(this.documents.keyOf(span.source.path))?.includes('\r\n');
    return { ...this.documents.locate(span), text: usesCrLf ? text.replaceAll('\n', '\r\n') : text };
  }

  private outlineItem({ name, kind, detail, span, whole, children }: CodeSymbol): OutlineItem {
    const nameRange = this.documents.locate(span).range;
    return {
      name,
      kind,
      detail,
      ...this.documents.locate(whole),
      nameRange,
      children: children.map((each) => this.outlineItem(each)),
    };
  }
}
