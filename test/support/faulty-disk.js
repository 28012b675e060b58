// Preloaded into polyr, this strikes half-way through writing a file whose path and first bytes match FAULT_AT.
// FAULT is a signal to get, or ENOSPC for a full disk.
import fs from 'node:fs';

const { FAULT, FAULT_AT } = process.env;
const write = fs.writeFileSync;

fs.writeFileSync = (file, content, options) => {
  const bytes = Buffer.from(content);
  if (!new RegExp(FAULT_AT).test(`${file} ${bytes.toString('latin1', 0, 80)}`)) return write(file, content, options);
  write(file, bytes.subarray(0, bytes.length >> 1), options);
  if (FAULT === 'ENOSPC') throw Object.assign(new Error('no space left on device'), { code: FAULT });
  process.kill(process.pid, FAULT);
  write(file, bytes.subarray(bytes.length >> 1), { flag: 'a' });
};
