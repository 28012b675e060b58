// The feature tree as someone browses it: what is folded, where the cursor is, and what a search finds.
import type { FeatureModel, Group } from '../feature-model.js';

export type Step = 'up' | 'down' | 'in' | 'out' | 'first' | 'last';

const searchable = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export class Outline {
  /** By feature, group after group. */
  readonly children: readonly (readonly number[])[];
  /** By feature: the group that it is a member of. */
  readonly groups: readonly (Group | undefined)[];
  readonly depths: readonly number[];
  cursor = 0;
  private readonly unfolded = new Set<number>();
  private shown?: number[];
  private texts?: { name: string; description: string }[];

  /** Starts with as much unfolded, from the top down, as keeps to about `room` features. */
  constructor(
    private readonly model: FeatureModel,
    private readonly room: number,
  ) {
    const groups = new Array<Group | undefined>(model.features.length);
    const depths: number[] = [];
    for (const feature of model.features) {
      depths.push(feature.parent < 0 ? 0 : depths[feature.parent] + 1);
      for (const group of feature.groups) for (const member of group.members) groups[member] = group;
    }
    this.children = model.features.map((feature) => feature.groups.flatMap(({ members }) => members));
    this.groups = groups;
    this.depths = depths;
    this.unfoldUpTo(room);
  }

  /** In reading order. The same array until the folding changes. */
  get visible(): readonly number[] {
    return (this.shown ??= this.walk((feature) => this.unfolded.has(feature)));
  }

  /** In reading order. */
  all(): number[] {
    return this.walk(() => true);
  }

  isFolded(feature: number): boolean {
    return this.children[feature].length > 0 && !this.unfolded.has(feature);
  }

  /** Also moves the cursor there. */
  toggleFold(feature: number): void {
    this.cursor = feature;
    if (!this.unfolded.delete(feature)) this.unfolded.add(feature);
    this.shown = undefined;
  }

  /** The root is unfolded whatever the room. A cursor that is folded away moves up. */
  unfoldUpTo(room = this.room): void {
    this.unfolded.clear();
    const reached = [0];
    for (const feature of reached) {
      if (feature > 0 && reached.length + this.children[feature].length > room) continue;
      this.unfolded.add(feature);
      for (const child of this.children[feature]) reached.push(child);
    }
    this.shown = undefined;
    while (this.cursor > 0 && !this.unfolded.has(this.parentOf(this.cursor))) this.cursor = this.parentOf(this.cursor);
  }

  /** Moves the cursor, unfolding what hides the feature. */
  goTo(feature: number): void {
    this.cursor = feature;
    for (let above = this.parentOf(feature); above >= 0; above = this.parentOf(above)) {
      if (!this.unfolded.has(above)) this.shown = undefined;
      this.unfolded.add(above);
    }
  }

  moveBy(rows: number): void {
    const { visible } = this;
    this.cursor = visible[Math.max(0, Math.min(visible.length - 1, visible.indexOf(this.cursor) + rows))];
  }

  step(step: Step): void {
    const { cursor } = this;
    const isLeaf = this.children[cursor].length === 0;
    switch (step) {
      case 'up':
      case 'down':
        return this.moveBy(step === 'up' ? -1 : 1);
      case 'first':
      case 'last':
        return this.moveBy(step === 'first' ? -Infinity : Infinity);
      case 'in':
        return this.isFolded(cursor) ? this.toggleFold(cursor) : this.moveBy(isLeaf ? 0 : 1);
      case 'out':
        return isLeaf || this.isFolded(cursor)
          ? this.goTo(Math.max(0, this.parentOf(cursor)))
          : this.toggleFold(cursor);
    }
  }

  /** Ignores case and accents. The very name comes first, then names that hold the text, then descriptions. */
  search(text: string): number[] {
    const wanted = searchable(text.trim());
    if (wanted === '') return [];
    const texts = (this.texts ??= this.model.features.map(({ name, description = '' }) => {
      return { name: searchable(name), description: searchable(description) };
    }));
    const ranks = texts.map(({ name, description }) =>
      [name === wanted, name.includes(wanted), description.includes(wanted)].indexOf(true),
    );
    const found = this.all().filter((feature) => ranks[feature] >= 0);
    return found.sort((a, b) => ranks[a] - ranks[b]);
  }

  private parentOf(feature: number): number {
    return this.model.features[feature].parent;
  }

  private walk(enters: (feature: number) => boolean): number[] {
    const order: number[] = [];
    const pending = [0];
    for (let feature = pending.pop(); feature !== undefined; feature = pending.pop()) {
      order.push(feature);
      if (enters(feature)) for (const child of this.children[feature].toReversed()) pending.push(child);
    }
    return order;
  }
}

/** What a group asks of its members, in a few words. */
export function describeGroup({ kind, min, max }: Group): string {
  switch (kind) {
    case 'mandatory':
    case 'optional':
      return kind;
    case 'or':
      return 'one or more';
    case 'alternative':
      return 'exactly one';
    case 'cardinality':
      return min === max ? `exactly ${min}` : `${min} to ${max}`;
  }
}
