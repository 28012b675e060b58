// Preloaded into polyr, this strikes half-way through the NTH file that it writes. FAULT is a signal to get, or
// ENOSPC for a disk that is full from then on.
import fs from 'node:fs';

const { FAULT, NTH } = process.env;
const write = fs.writeFileSync;
let writes = 0;

fs.writeFileSync = (file, content, options) => {
  const counts = String(file).endsWith('.tmp');
  if (!counts || ++writes < Number(NTH)) return write(file, content, options);
  const bytes = Buffer.from(content);
  write(file, bytes.subarray(0, bytes.length >> 1), options);
  if (FAULT === 'ENOSPC') throw Object.assign(new Error('no space left on device'), { code: FAULT });
  process.kill(process.pid, FAULT);
  write(file, bytes.subarray(bytes.length >> 1), { flag: 'a' });
};
