import { noteFrameRequest } from '../sandbox';

/** Hands a file to the browser's downloads. */
export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  noteFrameRequest('allow-downloads', `If ${name} did not arrive, this frame forbids downloads.`);
  // The browser reads the address some time after the click.
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
