import { z } from 'zod';
import { EXCLUDED } from '../../design/design.ts';
import { InputError } from '../../frame/input-error.ts';
import { defineCall, designIdSchema, pathSchema } from '../call.ts';
import { freeDesignName } from '../design-names.ts';
import { settingsOf } from '../draft-settings.ts';
import { draftOf, readDesignFile } from '../read-design-file.ts';
import { writeDesignFile } from '../write-design-file.ts';
import { draftSchema } from './project-calls.ts';

const designId = designIdSchema;
const name = z.string().trim().max(200);

function oneBytePerUnit(assignment: Int32Array): Uint8Array {
  const bytes = new Uint8Array(assignment.length);
  for (let unit = 0; unit < bytes.length; unit++)
    bytes[unit] = assignment[unit] === EXCLUDED ? 255 : assignment[unit] % 255;
  return bytes;
}

export const designCalls = {
  /** A run that is stopped still saves and returns the best that it found. */
  runDesign: defineCall(z.strictObject({ draft: draftSchema, name: name.optional() }), async (args, session, task) => {
    const { project, frame } = session;
    const { makeDesign } = await import('../../search/make-design.ts');
    const design = await makeDesign(frame, settingsOf(project, args.draft), {
      ...task,
      onImprovement: (best) => task.onLiveDesign({ ...best, assignment: oneBytePerUnit(best.assignment) }),
    });
    const saved = project.addDesign(design, freeDesignName(project, args.name), frame);
    session.announce();
    return saved;
  }),

  getDesign: defineCall(z.strictObject({ designId }), ({ designId }, { project }) => project.design(designId)),

  renameDesign: defineCall(z.strictObject({ designId, name }), ({ designId, name }, session) => {
    const { project } = session;
    if (name === '') throw new InputError('A design needs a name. Type one.');
    if (project.designs().some((other) => other.id !== designId && other.name === name)) {
      throw new InputError(`Another design is named "${name}". Choose a different name.`);
    }
    project.updateDesign({ ...project.design(designId), name });
    session.announce();
  }),

  duplicateDesign: defineCall(z.strictObject({ designId }), ({ designId }, session) => {
    const { project } = session;
    const design = project.design(designId);
    const copy = project.addDesign(design, freeDesignName(project, `${design.name} copy`), project.frameOf(designId));
    session.announce();
    return copy;
  }),

  deleteDesign: defineCall(z.strictObject({ designId }), ({ designId }, session) => {
    session.project.deleteDesign(designId);
    session.announce();
  }),

  labelStratum: defineCall(
    z.strictObject({ designId, stratum: z.int().nonnegative(), label: name }),
    (args, session) => {
      const design = session.project.design(args.designId);
      if (args.stratum >= design.strata.length) throw new InputError(`${design.name} has no such stratum.`);
      design.strata[args.stratum].label = args.label;
      session.project.updateDesign(design);
      session.announce();
      return design;
    },
  ),

  /** Takes a design file's settings, for the frame that is open. */
  readDesignFile: defineCall(z.strictObject({ path: pathSchema }), async ({ path }, session) => {
    const { project } = session;
    project.save({ draft: draftOf(await readDesignFile(path)) });
    session.announce();
  }),

  /** Writes the settings of a design, or else the draft. */
  writeDesignFile: defineCall(
    z.strictObject({ path: pathSchema, designId: designId.optional() }),
    async ({ path, designId }, session) => {
      const { project } = session;
      const settings = designId ? project.design(designId).settings : settingsOf(project, project.get('draft'));
      return {
        files: await writeDesignFile(session, path, settings, designId ? project.frameOf(designId) : project.frame),
      };
    },
  ),
};
