// Where every script of package.json starts. It loads the tasks only on a system that can run them,
// so it and its import keep to syntax that Ubuntu 22.04's Node 12 can read.
import { whyUnsupported } from './setup/platform.mjs';

const reason = whyUnsupported(process.platform, process.versions.node);
if (reason) {
  console.error(reason);
  process.exitCode = 1;
} else {
  import('./tasks.mjs');
}
