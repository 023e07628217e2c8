import { defineStore } from 'pinia';
import { ref, watchEffect } from 'vue';

const STORAGE_KEY = 'imagery';

/** Why an address cannot serve as imagery, or undefined if it can. */
export function imageryFault(address: string): string | undefined {
  if (!/^(https:\/\/[^/\s]+|http:\/\/(127\.0\.0\.1|localhost)(:\d+)?)\/\S*$/.test(address)) {
    return 'The address must start with https://, or with http://localhost for a server on this computer.';
  }
  const hasPlace =
    ['{z}', '{x}', '{y}'].every((part) => address.includes(part)) || /\{(bbox-epsg-3857|quadkey)\}/.test(address);
  return hasPlace ? undefined : 'The address needs {z}, {x} and {y} where the numbers of each tile go.';
}

/** Kept on this computer and not in the project: an address may hold a key, and opening a project must call no server. */
export const useImagery = defineStore('imagery', () => {
  const address = ref(localStorage.getItem(STORAGE_KEY) ?? '');
  /** Of the units, while imagery lies under them. */
  const opacity = ref(0.45);
  watchEffect(() =>
    address.value ? localStorage.setItem(STORAGE_KEY, address.value) : localStorage.removeItem(STORAGE_KEY),
  );
  return { address, opacity };
});
