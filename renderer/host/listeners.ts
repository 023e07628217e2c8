export type Subscribe<Args extends unknown[]> = (listener: (...args: Args) => void) => () => void;

export function listeners<Args extends unknown[]>(): { on: Subscribe<Args>; emit: (...args: Args) => void } {
  const all = new Set<(...args: Args) => void>();
  return {
    on(listener) {
      all.add(listener);
      return () => all.delete(listener);
    },
    emit: (...args) => all.forEach((listener) => listener(...args)),
  };
}
