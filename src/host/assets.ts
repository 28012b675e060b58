// The files that come with the package. They are only ever read.
import path from 'node:path';
import type { Host } from './host.js';

/** The absolute path of a file of the package, such as `templates/report/page.html`. */
export function assetPath({ packageRoot }: Host, ...parts: string[]): string {
  return path.join(packageRoot, ...parts);
}

export function readAsset(host: Host, ...parts: string[]): string {
  return host.files.read(assetPath(host, ...parts)).toString();
}

/** Differs whenever polyr's own code does. scripts/build.js writes it. */
export function polyrIdentity(host: Host): string {
  return readAsset(host, 'dist/fingerprint');
}
