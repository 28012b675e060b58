// The files that an editor has open, the lines that they belong to, and how it names places.
import path from 'node:path';
import { lineAt, writtenSpan, type Source, type Span } from '../../diagnostics/source.js';
import type { Host } from '../../host/host.js';
import { isCode } from '../../line/file-names.js';
import { DiskWatch } from '../../workspace/disk-watch.js';
import { isLine, linesBelow, linesNear } from '../../workspace/lines-near.js';
import { canonicalPath, withOverlay } from '../../workspace/overlay.js';
import { parsePrelude } from '../../workspace/prelude.js';
import { Project, type Surroundings } from './project.js';
import type { Location, Position } from './types.js';

const BYTE_ORDER_MARK = '\ufeff';

/** All paths here are canonical, but for those that go to the editor. */
export class Documents {
  readonly texts = new Map<string, string>();
  roots: readonly string[] = [];
  /** The search for these can be long, so it is not watched, but made again when a file is opened. */
  private belowRoots: string[] | undefined;
  private readonly surroundings: Surroundings;
  /** The editor may know a file by a path through a link. */
  private readonly openedAs = new Map<string, string>();
  private readonly projects = new Map<string, Project>();
  /** For each open file, the lines that were found on the way to its own. */
  private readonly near = new Map<string, { lines: string[]; watch: DiskWatch }>();

  constructor(readonly disk: Host) {
    this.surroundings = { disk, texts: this.texts, prelude: parsePrelude(disk) };
  }

  keyOf(file: string): string {
    return canonicalPath(this.disk, file);
  }

  /** Without a text, the file is closed. */
  setText(given: string, text: string | undefined): void {
    const file = this.keyOf(given);
    const isOpenedOrClosed = text === undefined || !this.texts.has(file);
    if (text === undefined) for (const table of [this.texts, this.openedAs, this.near]) table.delete(file);
    else {
      this.texts.set(file, text);
      this.openedAs.set(file, given);
    }
    if (isOpenedOrClosed) this.belowRoots = undefined;
    for (const project of this.projects.values()) project.noteEdit(file, isOpenedOrClosed);
    // The edit may have made a line of it, or made it name other files.
    if (/\.ya?ml$/i.test(file)) this.near.clear();
  }

  /** Says whether anything that matters has changed on disk. */
  noteDisk(): boolean {
    const changed = [...this.projects.values()].filter((project) => project.noteDisk());
    const hasChanged = changed.length > 0 || [...this.near.values()].some(({ watch }) => watch.hasChanged());
    if (hasChanged) this.near.clear();
    return hasChanged;
  }

  /**
   * The lines that have this file, each up to date. A line file comes after those whose model it is. A file of code
   * that no line has is a project of its own.
   */
  async projectsOf(file: string): Promise<Project[]> {
    const owners = await this.ownersOf(file);
    if (this.isLoadedLine(file) || isLine(withOverlay(this.disk, this.texts), file))
      return [...owners, await this.project(file, false)];
    return owners.length === 0 && isCode(file) ? [await this.project(file, true)] : owners;
  }

  /** The file as a line has it. None if that is an older text than the editor's, whose places would be wrong. */
  currentSource(project: Project, file: string): Source | undefined {
    const known = project.sources.get(file);
    return this.sourceOf(file, known) === known ? known : undefined;
  }

  /** The lines near a file that could never be read. It may well belong to one of them. */
  unreadNear(file: string): Project[] {
    const projects = this.near.get(file)?.lines.flatMap((line) => this.projects.get(line) ?? []) ?? [];
    return projects.filter(({ analysis }) => !analysis);
  }

  /** Those of all open files. Any other that nothing is looked for in is forgotten. */
  async openProjects(): Promise<Project[]> {
    const projects = new Set<Project>();
    for (const file of this.texts.keys()) for (const project of await this.projectsOf(file)) projects.add(project);
    const near = new Set([...this.near.values()].flatMap(({ lines }) => lines));
    for (const [file, project] of this.projects)
      if (!projects.has(project) && !near.has(file)) this.projects.delete(file);
    return [...projects];
  }

  /** The file as polyr reads it, if it is open. */
  sourceOf(file: string, known?: Source): Source | undefined {
    const text = this.texts
      .get(file)
      ?.replace(/^\ufeff/, '')
      .replace(/\r\n?/g, '\n');
    return text === undefined || text === known?.text ? known : { path: file, ...known, text };
  }

  offsetIn(source: Source, file: string, { line, character }: Position): number {
    let start = 0;
    for (let at = 0; at < line; at++)
      if ((start = source.text.indexOf('\n', start) + 1) === 0) return source.text.length;
    return Math.min(start + Math.max(0, character - this.shiftOf(file, line)), lineAt(source, start).end);
  }

  locate(span: Span): Location {
    const { source, start, end } = writtenSpan(span);
    const file = this.keyOf(source.path);
    const position = (offset: number): Position => {
      const { line, start: first } = lineAt(source, offset);
      return { line: line - 1, character: offset - first + this.shiftOf(file, line - 1) };
    };
    return { file: this.nameOf(source.path), range: { start: position(start), end: position(Math.max(start, end)) } };
  }

  /** The path by which the editor knows a file. */
  nameOf(file: string): string {
    return this.openedAs.get(this.keyOf(file)) ?? path.resolve(file);
  }

  private isLoadedLine(file: string): boolean {
    return this.projects.get(file)?.isLone === false;
  }

  private async ownersOf(file: string): Promise<Project[]> {
    const known = this.near.get(file);
    const watch = known?.watch ?? new DiskWatch(this.disk);
    const others = (): string[] => [
      ...(this.belowRoots ??= this.roots.flatMap((root) => linesBelow(this.disk, root))),
      ...[...this.texts.keys()].filter((each) => this.isLoadedLine(each)),
    ];
    const lines = new Set<string>();
    const owners = new Set<Project>();
    for (const group of known ? [known.lines] : linesNear(withOverlay(watch.host, this.texts), file, others)) {
      for (const line of known ? group : group.map((each) => this.keyOf(each))) {
        if (line === file) continue;
        const project = await this.project(line, false);
        lines.add(line);
        if (project.sources.has(file)) owners.add(project);
      }
      if (owners.size > 0) break;
    }
    if (this.texts.has(file)) this.near.set(file, { lines: [...lines], watch });
    return [...owners];
  }

  private shiftOf(file: string, line: number): number {
    return line === 0 && this.texts.get(file)?.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  }

  private async project(file: string, isLone: boolean): Promise<Project> {
    if (!this.projects.has(file)) this.projects.set(file, new Project(file, isLone, this.surroundings));
    const project = this.projects.get(file)!;
    await project.update();
    project.analysis?.groundwork.startQuestion();
    return project;
  }
}
