import { z } from 'zod';
import { type FrameSettings, frameSchema } from '../../design/design-file.ts';
import { findColumn } from '../../frame/columns.ts';
import type { Frame, Note } from '../../frame/frame.ts';
import { withDefaultId, withIdColumn } from '../../frame/identify.ts';
import { InputError } from '../../frame/input-error.ts';
import type { CropGroup } from '../../frame/cdl-classes.ts';
import { defineCall, pathSchema, type Task } from '../call.ts';
import type { Session } from '../session.ts';
import { histogram, rowsOf, summariseFrame } from './frame-summary.ts';

/** What a change brought to the frame. */
export interface FrameAdditions {
  columns: string[];
  notes: Note[];
}

const GROUPS_VIEW = 'cropGroups';
const cropGroupsSchema = z.array(z.strictObject({ name: z.string(), codes: z.array(z.int()) }));

/** How the frame was read, if reading it so again would still give all of it. */
function exactSettings({ project }: Session): FrameSettings | undefined {
  const { settings, extended } = project.get('origin');
  return extended ? undefined : settings;
}

function changeIds(
  session: Session,
  change: (frame: Frame) => Frame,
  asked: Pick<FrameSettings, 'id' | 'mergeRepeated'>,
): void {
  const { frame } = session;
  const changed = change({ ...frame, notes: frame.notes.filter(({ text }) => !text.includes('numbered by row')) });
  const read = exactSettings(session);
  // A join or a merge went by the old ids, and no setting asks for row numbers.
  const repeatable = read && !read.join && !read.mergeRepeated && changed.idColumn !== undefined;
  session.changeFrame(changed, repeatable ? { ...read, ...asked } : undefined);
}

async function addColumns(
  session: Session,
  task: Task,
  add: (frame: Frame) => Promise<Frame>,
  settings?: FrameSettings,
): Promise<FrameAdditions> {
  const { frame } = session;
  const changed = await add(frame);
  task.signal.throwIfAborted();
  if (session.frame !== frame)
    throw new InputError('The frame changed while the files were being read. Add them again.');
  const notes = new Map(changed.notes.map((note) => [note.text, note]));
  session.changeFrame({ ...changed, notes: [...notes.values()] }, settings);
  return {
    columns: changed.columns.filter((column) => !frame.columns.includes(column)).map(({ name }) => name),
    notes: changed.notes.filter((note) => !frame.notes.includes(note)),
  };
}

export const frameCalls = {
  frameSummary: defineCall(z.void(), (_, { frame }) => summariseFrame(frame)),

  columnHistogram: defineCall(z.strictObject({ column: z.string() }), ({ column }, { frame }) =>
    histogram(findColumn(frame, column)),
  ),

  frameRows: defineCall(
    z.strictObject({ first: z.int().nonnegative(), count: z.int().min(1).max(1000) }),
    ({ first, count }, { frame }) => rowsOf(frame, first, count),
  ),

  /** Without an id, the units are numbered by row. */
  chooseId: defineCall(frameSchema.pick({ id: true, mergeRepeated: true }), (asked, session) =>
    changeIds(session, (frame) => withIdColumn(frame, asked.id, asked.mergeRepeated), asked),
  ),

  /** Makes one unit of the rows that name one section. */
  mergePieces: defineCall(z.void(), (_, session) =>
    changeIds(session, (frame) => withDefaultId(frame, true), { id: undefined, mergeRepeated: true }),
  ),

  joinTable: defineCall(
    frameSchema.pick({ id: true, layer: true, encoding: true, decimal: true }).extend({ path: pathSchema }),
    async (table, session, task) => {
      const { joinFile } = await import('../../formats/read/read-frame.ts');
      const { encoding, decimal, ...join } = table;
      const read = exactSettings(session);
      const repeatable = read && !read.join && read.encoding === encoding && read.decimal === decimal;
      return addColumns(
        session,
        task,
        (frame) => joinFile(frame, table, task),
        repeatable ? { ...read, join } : undefined,
      );
    },
  ),

  /** `groups` are the ones last used in this project. */
  cdlClasses: defineCall(z.void(), async (_, { project }) => {
    const { CDL_CLASSES, DEFAULT_CROP_GROUPS } = await import('../../frame/cdl-classes.ts');
    const groups: CropGroup[] =
      cropGroupsSchema.safeParse(project.get('view')[GROUPS_VIEW]).data ?? DEFAULT_CROP_GROUPS;
    return { classes: CDL_CLASSES, defaults: DEFAULT_CROP_GROUPS, groups };
  }),

  guessCdlYears: defineCall(z.strictObject({ paths: z.array(pathSchema) }), async ({ paths }) => {
    const { yearInFileName } = await import('../../frame/cdl-classes.ts');
    return paths.map((path) => ({ path, year: yearInFileName(path) }));
  }),

  addCdlYears: defineCall(
    z.strictObject({
      rasters: z.array(z.strictObject({ path: pathSchema, year: z.int() })).min(1),
      groups: cropGroupsSchema.min(1),
    }),
    async ({ rasters, groups }, session, task) => {
      const { addCropAcres } = await import('../../formats/read/cdl/add-crop-acres.ts');
      const years = Array.from(
        Map.groupBy(rasters, ({ year }) => year),
        ([year, tiles]) => ({ year, paths: tiles.map(({ path }) => path) }),
      );
      const added = await addColumns(session, task, (frame) =>
        addCropAcres(
          frame,
          years.sort((a, b) => a.year - b.year),
          groups,
          task,
        ),
      );
      session.project.save({ view: { ...session.project.get('view'), [GROUPS_VIEW]: groups } });
      return added;
    },
  ),

  saveFrame: defineCall(z.strictObject({ path: pathSchema }), async ({ path }, { frame }, task) => {
    const { writeFrame } = await import('../frame-job.ts');
    return writeFrame(frame, path, task);
  }),
};
