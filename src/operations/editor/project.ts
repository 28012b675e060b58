// One line that an editor works on, kept up to date with as little work as each change allows.
import type { Prelude } from '../../compiler/types/library.js';
import { attempt, hasErrors, Refusal, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { Source } from '../../diagnostics/source.js';
import { asRefusal } from '../../host/crashes.js';
import type { Host } from '../../host/host.js';
import { readSource } from '../../host/read-source.js';
import { Analysis, Groundwork } from '../../line/editing/analysis.js';
import { withSource } from '../../line/editing/with-source.js';
import { isCode } from '../../line/file-names.js';
import type { Line } from '../../line/line.js';
import { productErrors } from '../../line/named-products.js';
import { withoutCases, withParameterCases } from '../../line/parameter-cases.js';
import { parseCode } from '../../line/parse-code.js';
import { parseLine, type ParsedLine } from '../../line/parse-line.js';
import { analyzeCommand } from '../../line/printed-commands.js';
import { reviewLine } from '../../line/review.js';
import { anomalyWarnings, voidError } from '../../model/anomalies.js';
import { Reasoner } from '../../model/reasoner.js';
import { DiskWatch } from '../../workspace/disk-watch.js';
import { loneLine } from '../../workspace/lone-line.js';
import { canonicalPath, withOverlay } from '../../workspace/overlay.js';
import { Workspace } from '../../workspace/workspace.js';

export interface Surroundings {
  readonly disk: Host;
  /** Unsaved text, by canonical path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly prelude: Prelude;
}

interface Loaded {
  readonly analysis: Analysis;
  /** For the model as it is written, without the cases of its parameters. */
  readonly reasoner: Reasoner;
  /** The files that were read, by canonical path. */
  readonly sources: ReadonlyMap<string, Source>;
}

const sourcesOf = (line: Line): Source[] => [
  line.source,
  ...line.modelSources,
  ...[...line.sources, ...line.templates].map(({ source }) => source),
];

export class Project {
  /** Why the line cannot be read as it is now. Questions are then answered from the last state that could. */
  refusal: readonly Diagnostic[] = [];
  private loaded: Loaded | undefined;
  private watch: DiskWatch | undefined;
  private readonly edited = new Set<string>();
  private ofModel: Diagnostic[] | undefined;
  private found: Diagnostic[] | undefined;

  /** `file` is a line file, or with `isLone` a file of code. */
  constructor(
    readonly file: string,
    readonly isLone: boolean,
    private readonly surroundings: Surroundings,
  ) {}

  get analysis(): Analysis | undefined {
    return this.loaded?.analysis;
  }

  get reasoner(): Reasoner | undefined {
    return this.loaded?.reasoner;
  }

  get sources(): ReadonlyMap<string, Source> {
    return this.loaded?.sources ?? new Map();
  }

  /** The text of a file may have changed. A new file could be one that the line was looking for. */
  noteEdit(file: string, isOpenedOrClosed: boolean): void {
    if (this.sources.has(file)) this.edited.add(file);
    else if (this.refusal.length > 0) this.watch = undefined;
    if (isOpenedOrClosed && !this.surroundings.disk.files.info(file)) this.watch = undefined;
  }

  /** Says whether the disk has changed. */
  noteDisk(): boolean {
    if (!this.watch?.hasChanged()) return false;
    this.watch = undefined;
    return true;
  }

  async update(): Promise<void> {
    const edited = [...this.edited];
    this.edited.clear();
    if (!this.watch || this.analysis?.groundwork.isWorn) return this.reload();
    for (const file of edited) if (!(await this.replace(file))) return this.reload();
  }

  /** The line as it would be with these texts. Throws a `Refusal` if it could not be read. */
  async withTexts(texts: ReadonlyMap<string, string>): Promise<Analysis> {
    const { disk, texts: unsaved } = this.surroundings;
    return (await this.load(withOverlay(disk, new Map([...unsaved, ...texts])))).analysis;
  }

  /** All that `validate` and `check` say. `pause` is called often, and may throw. */
  diagnostics(pause: () => void): readonly Diagnostic[] {
    if (this.refusal.length > 0 || !this.loaded) return this.refusal;
    if (this.found) return this.found;
    const { analysis, reasoner } = this.loaded;
    const { line, sets } = analysis;
    const { path } = line.source;
    this.ofModel ??= [
      ...line.diagnostics,
      ...productErrors(reasoner, line.products),
      ...anomalyWarnings(reasoner, path, (feature) => analyzeCommand(path, feature)),
    ];
    const proved = analysis.prove(pause);
    pause();
    // Beside an error, warnings distract.
    const reviewed = hasErrors(proved)
      ? []
      : reviewLine(line, sets.reasoner).map((each) => withoutCases(each, line.model, path));
    return (this.found = [...this.ofModel, ...proved, ...reviewed]);
  }

  /** The short way, for a file whose text decides nothing else. Says whether that was enough. */
  private async replace(file: string): Promise<boolean> {
    const { loaded, surroundings, watch } = this;
    const old = loaded?.sources.get(file);
    if (!loaded || !old || !watch || this.refusal.length > 0) return false;
    const source = attempt([], () =>
      readSource(withOverlay(watch.host, surroundings.texts), old.path, { name: old.name }),
    );
    if (source?.text === old.text) return true;
    const { line } = loaded.analysis;
    if (!source || this.isLone || old === line.source || line.modelSources.includes(old)) return false;
    await this.put(loaded, file, source);
    return true;
  }

  private async put(loaded: Loaded, file: string, source: Source): Promise<void> {
    const { line, prelude, groundwork } = loaded.analysis;
    const analysis = new Analysis(await withSource(line, source), prelude, groundwork);
    this.loaded = { ...loaded, analysis, sources: new Map(loaded.sources).set(file, source) };
    this.found = undefined;
  }

  private async reload(): Promise<void> {
    const { disk, texts } = this.surroundings;
    this.watch = new DiskWatch(disk);
    this.found = this.ofModel = undefined;
    try {
      this.loaded = await this.load(withOverlay(this.watch.host, texts));
      this.refusal = [];
    } catch (thrown) {
      this.refusal = asRefusal(disk, thrown).diagnostics;
      await this.keepCodeCurrent();
    }
  }

  /** While the line file is broken, questions about code are still answered for the text that the editor shows. */
  private async keepCodeCurrent(): Promise<void> {
    const { disk, texts } = this.surroundings;
    const code = new Map([...texts].filter(([file]) => isCode(file) || /\.hbs$/i.test(file)));
    this.loaded ??= await this.load(withOverlay(disk, code)).catch(() => undefined);
    for (const [file, text] of code) {
      const old = this.loaded?.sources.get(file);
      const source = old && { ...old, text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
      if (this.loaded && source && source.text !== old.text) await this.put(this.loaded, file, source);
    }
  }

  private async load(host: Host): Promise<Loaded> {
    const { disk, prelude } = this.surroundings;
    const written = this.isLone ? loneLine(host, this.file) : await new Workspace(host).loadLine(this.file);
    const reasoner = new Reasoner(written.model);
    const isVoid = voidError(reasoner);
    if (isVoid) throw new Refusal(isVoid);
    const cased = withParameterCases(written);
    const groundwork = Groundwork.for(cased.model, this.analysis?.groundwork);
    const line = await this.parse(cased, groundwork === this.analysis?.groundwork ? this.analysis.line : undefined);
    const sources = new Map(sourcesOf(line).map((source) => [canonicalPath(disk, source.path), source]));
    return { analysis: new Analysis(line, prelude, groundwork), reasoner, sources };
  }

  /** A file that has not changed keeps its tree, and with it all that is known about it. */
  private async parse(line: Line, earlier: ParsedLine | undefined): Promise<ParsedLine> {
    const known = new Map(earlier?.sources.map((entry) => [entry.source.path, entry]));
    const sources = line.sources.map(({ source, when, span }) => {
      const old = known.get(source.path);
      return old?.source.text === source.text
        ? { ...old, when, span }
        : { source, when, span, ...parseCode(source, line.model) };
    });
    return { ...(await parseLine({ ...line, sources: [] })), sources };
  }
}
