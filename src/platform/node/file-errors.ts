import { LensError } from '../../data/errors';

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

/** Words a failure of the operating system for the user. Other errors pass through. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall ? new LensError(`Cannot ${verb} ${path}: ${REASONS[code] ?? code}.`) : error;
}
