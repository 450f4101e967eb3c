/**
 * Excel's `~$NAME`, LibreOffice's `.~lock.NAME#` and Emacs's `.#NAME` mark an open file. macOS keeps
 * a file's attributes in `._NAME`. The last form is one of our own temporary files.
 */
const sideFileName = /^(?:~\$|\.~lock\.|\.#|\._|\.rulelens(?:\.lock|-.+\.tmp)$)/;

/** Whether a program keeps this file beside a user's file, often with the same ending. */
export function isSideFile(name: string): boolean {
  return sideFileName.test(name);
}
