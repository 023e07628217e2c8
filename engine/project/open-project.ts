import { ProjectFile } from './project-file.ts';
import { Project } from './project.ts';

export const PROJECT_EXTENSION = '.stratacre';

export function isProjectPath(path: string): boolean {
  return path.toLowerCase().endsWith(PROJECT_EXTENSION);
}

/** Opens a project to change it, which one process at a time may do. */
export function openProject(path: string): Project {
  return new Project(new ProjectFile(path, 'write'));
}

/** Opens a project to read it, even while it is open elsewhere. */
export function readProject(path: string): Project {
  return new Project(new ProjectFile(path, 'read'));
}
