// Brings dist/ up to date while other processes may be running from it.
import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';

/** A command that began before a build may ask for a chunk of the earlier one for this long. */
const GRACE_MILLISECONDS = 10 * 60 * 1000;
const LIST = 'chunks/current.txt';

const contentOf = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);

function replace(file, content) {
  if (contentOf(file) === content) return;
  const temporary = `${file}.${process.pid}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(temporary, content);
  fs.renameSync(temporary, file);
}

/** Writes `files` (name to text) in order, each in one step. Other files go once they have been out of use a while. */
export function updateFolder(folder, files) {
  const inUseUntilNow = new Set(contentOf(path.join(folder, LIST))?.split('\n'));
  const now = new Date();
  for (const [name, content] of files) replace(path.join(folder, name), content);
  replace(path.join(folder, LIST), [...files.keys()].join('\n'));
  for (const name of globSync('**', { cwd: folder, ignore: [LIST] }).filter((each) => !files.has(each))) {
    const file = path.join(folder, name);
    const status = fs.statSync(file, { throwIfNoEntry: false });
    if (status && inUseUntilNow.has(name)) fs.utimesSync(file, now, now);
    else if (now - status?.mtime > GRACE_MILLISECONDS) fs.rmSync(file, { force: true });
  }
}
