// What depends only on the tools, such as the compiled runtime, is made once for all of a user's projects.
import { Cache, userCacheFolder } from '../host/cache.js';
import type { Host } from '../host/host.js';

export class ToolCache {
  constructor(
    private readonly host: Host,
    /** It gets a copy, since CI may save only this one. */
    private readonly own: Cache,
  ) {}

  async remember(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const known = this.own.get(key);
    if (known) return known;
    const users = new Cache(this.host, userCacheFolder(this.host));
    const shared = users.get(key);
    const content = shared ?? (await make());
    if (!shared && users.folder !== this.own.folder) users.set(key, content);
    this.own.set(key, content);
    return content;
  }
}
