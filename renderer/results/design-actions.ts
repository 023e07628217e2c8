import { engine } from '../host/host.ts';
import { useDesigns, type DesignId } from '../stores/designs.ts';
import { useDraft } from '../stores/draft.ts';
import { useFiles } from '../stores/files.ts';
import { useHistory } from '../stores/history.ts';
import { useMessages } from '../stores/messages.ts';
import { draftOf } from '../stores/search.ts';
import { useWorkbench } from '../stores/workbench.ts';
import type { MenuItem } from '../ui/DropMenu.vue';

/** Makes a change that can be undone by making it again with the old text. */
async function retitle(
  label: string,
  apply: (text: string) => Promise<unknown>,
  from: string,
  to: string,
): Promise<void> {
  const applyAndShow = async (text: string): Promise<void> => {
    await apply(text);
    await useDesigns().reload();
  };
  await applyAndShow(to);
  useHistory().record({ label, undo: () => applyAndShow(from), redo: () => applyAndShow(to) });
}

export function renameDesign(designId: DesignId, from: string, to: string): Promise<void> {
  return retitle('renaming the design', (name) => engine.renameDesign({ designId, name }), from, to);
}

export function labelStratum(designId: DesignId, stratum: number, from: string, to: string): Promise<void> {
  return retitle('naming the stratum', (label) => engine.labelStratum({ designId, stratum, label }), from, to);
}

async function duplicate(designId: DesignId): Promise<void> {
  useDesigns().select(await engine.duplicateDesign({ designId }));
}

async function remove(designId: DesignId): Promise<void> {
  const { name, hasSample } = useDesigns().list.find(({ id }) => id === designId)!;
  const text = `${hasSample ? 'The sample that was drawn for it is deleted too. ' : ''}This cannot be undone.`;
  if (await useMessages().confirm({ title: `Delete "${name}"?`, text, action: 'Delete' })) {
    await engine.deleteDesign({ designId });
  }
}

async function reuseSettings(designId: DesignId): Promise<void> {
  useDraft().replace(draftOf(await engine.getDesign({ designId })));
  useWorkbench().step = 'design';
}

export function designMenu(designId: DesignId): MenuItem[] {
  return [
    { label: 'Edit its settings', run: () => reuseSettings(designId) },
    { label: 'Duplicate', run: () => duplicate(designId) },
    { label: 'Save its design file…', run: () => useFiles().writeDesignFile(designId) },
    { label: 'Delete…', separated: true, run: () => remove(designId) },
  ];
}
