// The system's errors, in words.
import { error, Refusal } from '../diagnostics/diagnostic.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a part of the path is a file, not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its symbolic links form a loop',
  ERR_INVALID_ARG_VALUE: 'it is not a valid path',
};

/** The `code` of a system error, such as ENOENT. */
export function errorCode(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown ? String(thrown.code) : undefined;
}

/** Why a file operation failed, in words that can follow a colon. */
export function reasonOf(thrown: unknown): string {
  return REASONS[errorCode(thrown) ?? ''] ?? (thrown instanceof Error ? thrown.message : String(thrown));
}

export function cannotWrite(file: string, thrown: unknown): Refusal {
  return new Refusal(error('cannot-write', `Cannot write '${file}': ${reasonOf(thrown)}.`, undefined, { file }), 2);
}
