import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Beyond this, typesetting would hold up typing. */
const LONGEST = 20_000;

function typeset(latex: string): Node[] {
  const markup = katex.renderToString(latex, { displayMode: true, fleqn: true, strict: false });
  // The content security policy refuses style attributes, but not styles that a script sets. KaTeX
  // escapes quotes in text, so only attributes match.
  const { body } = new DOMParser().parseFromString(
    markup.replaceAll(' style="', ' data-style="'),
    'text/html',
  );
  for (const part of body.querySelectorAll<HTMLElement>('[data-style]')) {
    part.style.cssText = part.dataset.style ?? '';
  }
  return [...body.childNodes];
}

function typesetIfPossible(latex: string): (Node | string)[] {
  if (latex.length > LONGEST) return ['This model is too long to typeset.'];
  try {
    return typeset(latex);
  } catch {
    return ['This model has characters that cannot be typeset.'];
  }
}

/** Empty `latex`, as of a model that does not parse, leaves the last formula in place. */
export function Typeset({ latex }: { latex: string }) {
  const place = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (latex) place.current?.replaceChildren(...typesetIfPossible(latex));
  }, [latex]);
  return (
    <div
      class={latex ? 'typeset' : 'typeset earlier'}
      ref={place}
      role="region"
      aria-label="The model, typeset"
      tabIndex={0}
    />
  );
}
