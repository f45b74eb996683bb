import type { ComponentChildren } from 'preact';

interface Props {
  onFiles: (files: File[]) => unknown;
  primary?: boolean;
  children: ComponentChildren;
}

export function FileButton({ onFiles, primary, children }: Props) {
  return (
    <label class={primary ? 'button primary' : 'button'}>
      {children}
      <input
        type="file"
        multiple
        class="visually-hidden"
        onChange={({ currentTarget: input }) => {
          onFiles([...(input.files ?? [])]);
          // Or the same file, once mended, could not be chosen again.
          input.value = '';
        }}
      />
    </label>
  );
}
