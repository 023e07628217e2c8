import { z } from 'zod';
import { InputError } from '../../frame/input-error.ts';
import { defineCall } from '../call.ts';
import { clearPins, pin, pinsOf, stepThrough } from '../pins.ts';

const units = z.union([z.instanceof(Int32Array), z.instanceof(Uint32Array), z.array(z.int())]);
const pinSchema = z.discriminatedUnion('action', [
  z.strictObject({ units, action: z.literal('fix'), stratum: z.string().min(1) }),
  z.strictObject({ units, action: z.enum(['exclude', 'release']), stratum: z.string().optional() }),
]);

export const pinCalls = {
  getPins: defineCall(z.void(), (_, { project }) => pinsOf(project.frame, project.get('draft'))),

  pinUnits: defineCall(pinSchema, (args, session) => {
    const count = session.frame.ids.length;
    if (args.units.some((unit) => unit < 0 || unit >= count)) {
      throw new InputError('The selection is not of this frame. Select the units again.');
    }
    pin(session.project, session.open.pinHistory, args.units, args);
    session.announce();
  }),

  clearPins: defineCall(z.void(), (_, session) => {
    clearPins(session.project, session.open.pinHistory);
    session.announce();
  }),

  undoPins: defineCall(z.void(), (_, session) => {
    const { past, future } = session.open.pinHistory;
    stepThrough(session.project, past, future);
    session.announce();
  }),

  redoPins: defineCall(z.void(), (_, session) => {
    const { past, future } = session.open.pinHistory;
    stepThrough(session.project, future, past);
    session.announce();
  }),
};
