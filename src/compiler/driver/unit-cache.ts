/** Where compiled files are kept between runs. It must give nothing for an entry that is damaged or of another compiler. */
export interface UnitStore {
  digest(text: string): string;
  get(key: string): string | undefined;
  set(key: string, value: string): void;
}

export class UnitCache {
  constructor(readonly store: UnitStore) {}
}
