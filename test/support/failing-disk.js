// Preloaded into polyr, this strikes half-way through writing a file whose path and first bytes match MISHAP_AT.
// MISHAP is a signal to get, or ENOSPC for a full disk.
import fs from 'node:fs';

const { MISHAP, MISHAP_AT } = process.env;
const write = fs.writeFileSync;

fs.writeFileSync = (file, content, options) => {
  const bytes = Buffer.from(content);
  if (!new RegExp(MISHAP_AT).test(`${file} ${bytes.toString('latin1', 0, 80)}`)) return write(file, content, options);
  write(file, bytes.subarray(0, bytes.length >> 1), options);
  if (MISHAP === 'ENOSPC') throw Object.assign(new Error('no space left on device'), { code: MISHAP });
  process.kill(process.pid, MISHAP);
  write(file, bytes.subarray(bytes.length >> 1), { flag: 'a' });
};
