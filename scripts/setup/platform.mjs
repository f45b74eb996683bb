/**
 * Why Tailbound cannot be built here, and what to do; undefined if it can. A test holds the versions
 * to `engines` in package.json.
 * @param {string} system As `process.platform` names it.
 * @param {string} nodeVersion
 */
export function whyUnsupported(system, nodeVersion) {
  if (system === 'win32') {
    return (
      'Tailbound does not build on Windows itself. Run `wsl --install -d Debian`, and clone and ' +
      'build it there; see docs/development.md.'
    );
  }
  const [major = 0, minor = 0] = nodeVersion.split('.').map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  return (
    `Tailbound needs Node 20 from 20.19, or Node 22.12 or later, and this is Node ${nodeVersion}.\n` +
    'Install a current one from https://nodejs.org/en/download and run this again.'
  );
}
