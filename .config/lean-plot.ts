// Plot's `plot()` refers to every map projection, colour scheme, curve, scale and legend that it
// has, so no bundler can leave them out. These are the ones that the page does not draw.
import { parseAst, type Plugin } from 'vite';

/** Plot falls back on these two for a colour channel without values. */
const DEFAULT_SCHEME = /"(observable10|turbo)"/;

const keepDefaultSchemes = (table: string): string =>
  table.replace(/^ {2}\[".*\n/gm, (entry) => (DEFAULT_SCHEME.test(entry) ? entry : ''));

const emptyTable = (table: string): string => table.replace(/\[.*\]/s, '');

const keepStraightCurves = (table: string): string =>
  table.replace(/^ {2}\["(?!linear"|step).*\n/gm, '');

const refusing = (declaration: string): string =>
  declaration.replace(/\(.*/s, "() { throw new Error('lean-plot.ts leaves this out.'); }");

/** Each top-level declaration, by how it starts, and what becomes of it. */
const CUTS: Record<string, (declaration: string) => string> = {
  'function createProjection': () => 'function createProjection() {}',
  'function projectionAspectRatio': () => 'function projectionAspectRatio() {}',
  'function createScaleTime': refusing,
  'function createScaleUtc': refusing,
  'function createScaleD': refusing,
  'function inferTimeFormat': refusing,
  'const curves': keepStraightCurves,
  'const categoricalSchemes': keepDefaultSchemes,
  'const ordinalSchemes': keepDefaultSchemes,
  'const quantitativeSchemes': keepDefaultSchemes,
  'const legendRegistry': emptyTable,
};

/** D3 builds its tables by calls, which a bundler keeps unless it is told that they are pure. */
function withPureValues(code: string): string {
  const values = parseAst(code).body.flatMap((statement) =>
    statement.type === 'VariableDeclaration' ? statement.declarations.map(({ init }) => init) : [],
  );
  return values.reduceRight((rest, value) => {
    if (value?.type !== 'CallExpression') return rest;
    const { start, end } = value;
    return `${rest.slice(0, start)}/* @__PURE__ */ (() => ${rest.slice(start, end)})()${rest.slice(end)}`;
  }, code);
}

export const leanPlot: Plugin = {
  name: 'lean-plot',
  transform(code, id) {
    if (/d3-(geo|scale-chromatic)\.mjs$/.test(id)) return withPureValues(code);
    if (!id.endsWith('@observablehq/plot/dist/plot.js')) return null;
    return Object.entries(CUTS).reduce((rest, [start, cut]) => {
      const declaration = new RegExp(`^${start}\\b.*?^(\\}|\\]\\);)$`, 'ms');
      if (!declaration.test(rest))
        this.error(`Plot no longer has "${start}". Update lean-plot.ts.`);
      return rest.replace(declaration, cut);
    }, code);
  },
};
