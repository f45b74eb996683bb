import { signal } from '@preact/signals';

export type EditorName = 'paste' | 'preview' | 'generator' | 'mandate';

/** The wide form that is open above the charts. */
export const editor = signal<EditorName | null>(null);
