import { posix } from 'node:path';
import type { Path, Value } from '../../../values/value.js';
import type { Place } from '../../subject.js';
import type { ParsedFile, ViewContext } from '../../views/view.js';
import { isConfigurationFile } from '../source/file-names.js';

/** A value of a resource, or an argument of a module call, that a plan holds. */
export interface Target {
  readonly address: string;
  /** The path within the resource's values. */
  readonly path: Path;
  readonly values?: Value;
}

/** The folders that may hold a plan's root module. */
export function sourceRoots({ source }: ParsedFile, context: ViewContext): string[] {
  return [context.terraformDir ?? [], posix.dirname(source.name)]
    .flat()
    .map((folder) => posix.join(folder, '.'))
    .filter((folder) => context.listFiles(folder).some(isConfigurationFile));
}

/** Where a finding points if no source is found for it. */
export function placeInPlan({ source, documents }: ParsedFile, planPath: Path, target: Target | undefined): Place {
  const span = documents[0]?.locate(planPath) ?? source.lineSpan(1);
  return { source, span, path: target?.path ?? planPath, resource: target?.address };
}
