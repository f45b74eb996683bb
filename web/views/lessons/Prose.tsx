/** Plain text, with a blank line between paragraphs. Nothing in it is markup. */
export function Prose({ text }: { text: string }) {
  return (
    <>
      {text.split(/\n\s*\n/).map((paragraph, i) => (
        <p key={i} class="prose">
          {paragraph}
        </p>
      ))}
    </>
  );
}
