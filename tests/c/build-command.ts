import { execSync } from 'node:child_process';

export default function buildCommand() {
  execSync('npm run build:cc -- --logLevel warn', { cwd: new URL('../..', import.meta.url), stdio: 'inherit' });
}
