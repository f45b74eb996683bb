// Course sites show the page in a sandboxed frame, which drops what it forbids without a word.
import { signal } from '@preact/signals';

type Permission = 'allow-downloads' | 'allow-modals' | 'allow-popups' | 'allow-same-origin';

/** What the sandbox may have dropped, and how far down the frame it was asked for. */
export const frameDoubt = signal<{ message: string; top: number } | null>(null);

export const lacksOrigin = (): boolean => top !== window && origin === 'null';

export function askToAllow(permission: Permission): string {
  return `The owner of the page around this frame can add ${permission} to its sandbox attribute.`;
}

/** Only a page of the same origin shows its frame's attributes. */
function mayForbid(permission: Permission): boolean {
  if (top === window) return false;
  const frame = parent === top ? (frameElement as HTMLIFrameElement | null) : null;
  return !frame || (frame.hasAttribute('sandbox') && !frame.sandbox.contains(permission));
}

/** For what needs `permission`, and gives no sign of whether it had it. */
function noteFrameRequest(permission: Permission, doubt: string): void {
  if (!mayForbid(permission)) return;
  const top = document.activeElement?.closest('button')?.getBoundingClientRect().bottom ?? 0;
  frameDoubt.value = { message: `${doubt} ${askToAllow(permission)}`, top };
}

export function openInTab(): void {
  // With `noopener`, a refusal could not be told from success.
  const tab = window.open(location.href, '_blank');
  if (!tab) return noteFrameRequest('allow-popups', 'This frame forbids new tabs.');
  // Without an origin, nothing of the new tab can be reached.
  if (!lacksOrigin()) tab.opener = null;
}

export function printPage(): void {
  print();
  noteFrameRequest('allow-modals', 'If no print dialog came, this frame forbids printing.');
}

const TYPES: Record<string, string> = {
  csv: 'text/csv',
  html: 'text/html',
  json: 'application/json',
  png: 'image/png',
  svg: 'image/svg+xml',
  txt: 'text/plain',
};

/** Hands a file to the browser's downloads. */
export function download(name: string, ...parts: BlobPart[]): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(parts, { type: TYPES[name.split('.').at(-1)!] ?? '' }));
  link.download = name;
  link.click();
  noteFrameRequest('allow-downloads', `If ${name} did not arrive, this frame forbids downloads.`);
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
