import type { Plugin } from 'vite';

/** KaTeX offers each font in three formats, and every browser that runs the page reads WOFF2. */
export const keepOneFontFormat: Plugin = {
  name: 'keep-one-font-format',
  enforce: 'pre',
  transform(css, id) {
    if (!id.endsWith('katex.min.css')) return null;
    return css.replace(/,url\([^)]*\.(?:woff|ttf)\) format\([^)]*\)/g, '');
  },
};
