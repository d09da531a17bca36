// npm runs `prepare`, and not `prepack`, when another project installs this one from git. It also runs
// it for `npm ci`, `npm pack` and `npx motewise` in the checkout, where there is nothing to do.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const installer = process.env.npm_config_local_prefix ?? '.';
if (realpathSync(installer) !== realpathSync('.')) {
  process.exitCode = spawnSync('npm run prepack', { shell: true, stdio: 'inherit' }).status ?? 1;
}
