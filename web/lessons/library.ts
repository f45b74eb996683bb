import { readLesson } from './read-lesson';

const FILES = import.meta.glob<string>('./library/*.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The lessons that ship, in the order of their files' names. */
export function readLibrary() {
  return Object.entries(FILES).map(([path, text]) => ({ text, lesson: readLesson(text, path) }));
}
