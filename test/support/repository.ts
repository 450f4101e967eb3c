import { execFileSync } from 'node:child_process';

export function git(folder: string, ...args: string[]) {
  const settings = [
    'user.name=A',
    'user.email=a@example.com',
    'commit.gpgsign=false',
    'core.autocrlf=false',
  ];
  return execFileSync('git', ['-C', folder, ...settings.flatMap((each) => ['-c', each]), ...args], {
    stdio: 'pipe',
    encoding: 'utf8',
  });
}

export function commitAll(folder: string) {
  git(folder, 'init', '-q');
  git(folder, 'add', '.');
  git(folder, 'commit', '-q', '-m', 'Save');
}
