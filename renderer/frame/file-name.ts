export function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
