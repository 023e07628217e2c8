import { designCalls } from './design-calls.ts';
import { pinCalls } from './pin-calls.ts';
import { projectCalls } from './project-calls.ts';

export const allCalls = {
  ...projectCalls,
  ...designCalls,
  ...pinCalls,
};
