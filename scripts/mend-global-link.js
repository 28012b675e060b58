// `npm install --global git+URL` prepares a temporary clone with a second npm, which inherits --global and so puts a
// link to that clone where the package belongs. The first npm then unpacks through the link and deletes the clone,
// leaving nothing. This runs between the two, and turns that link back into the empty folder that it replaced.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isSecondNpm } = process.env;
const clone = realpathSync('.');

if (prefix && name && !isSecondNpm && path.basename(clone).startsWith('git-clone')) {
  const place = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (isLink && existsSync(place) && realpathSync(place) === clone) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
