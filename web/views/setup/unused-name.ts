/** The stem and the least number, past those taken so far, that give a new name. */
export function unusedName(stem: string, named: { name: string }[]): string {
  let number = named.length + 1;
  while (named.some(({ name }) => name === stem + number)) number++;
  return stem + number;
}
