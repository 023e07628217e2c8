import type { FrameSettings, Settings, SurveyRecordsSettings } from '../design/design-file.ts';
import { parseDesignFile } from '../design/parse-design-file.ts';
import type { Frame } from '../frame/frame.ts';
import type { TaskControl } from '../frame/task-control.ts';
import { isProjectPath, readProject } from '../project/open-project.ts';

/** Reads a layer, a table, or the frame of a project. */
export async function loadFrame(settings: FrameSettings, control?: TaskControl): Promise<Frame> {
  if (!isProjectPath(settings.path)) {
    const { readFrame } = await import('../formats/read/read-frame.ts');
    return readFrame(settings, control);
  }
  const project = readProject(settings.path);
  try {
    return project.frame;
  } finally {
    project.close();
  }
}

/** Reads a table of survey records, in which a unit's id may repeat. */
export async function loadRecords(
  { path, id }: Pick<SurveyRecordsSettings, 'path' | 'id'>,
  control?: TaskControl,
): Promise<Frame> {
  const { readTable } = await import('../formats/read/read-frame.ts');
  return readTable({ path, id }, control);
}

/** The simulated South Dakota, and its settings. */
export async function loadExample(): Promise<{ frame: Frame; settings: Settings }> {
  const [{ exampleFrame }, { exampleDesignFile }] = await Promise.all([
    import('../frame/example/example-frame.ts'),
    import('../frame/example/example-design-file.ts'),
  ]);
  return { frame: exampleFrame(), settings: parseDesignFile(exampleDesignFile(), 'The example') };
}
