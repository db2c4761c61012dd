import type { Format } from '../inputs/formats.js';
import type { View, ViewContext } from '../inputs/views/view.js';

export interface InputFile {
  /** Where it is read from; `-` is standard input. */
  readonly path: string;
  /** What reports call it. */
  readonly name: string;
  readonly format: Format | undefined;
  /** The user named it, and so is told if no rule can use it. */
  readonly named: boolean;
  /** Its folder has listed it as a regular file. */
  readonly isRegular?: boolean;
}

/** A piece of work that is read, evaluated, located and then dropped. It is plain data, and needs no other unit. */
export type Unit =
  | {
      readonly kind: 'file';
      readonly file: InputFile;
      /** Whether the rules without a view run on it. */
      readonly raw: boolean;
      readonly views: readonly string[];
    }
  | { readonly kind: 'module'; readonly view: string; readonly folder: string; readonly files: readonly string[] }
  | { readonly kind: 'combined'; readonly files: readonly InputFile[] };

/** The kinds of input that the chosen rules take. */
export interface Demand {
  readonly raw: boolean;
  readonly combine: boolean;
  readonly views: ReadonlyMap<string, View>;
}

export function planUnits(files: readonly InputFile[], demand: Demand, context: ViewContext): Unit[] {
  const units: Unit[] = [];
  const onDisk = files.filter(({ path }) => path !== '-').map(({ name }) => name);
  const inModules = new Map<string, Set<string>>();
  for (const [name, view] of demand.views) {
    const modules = view.modules?.find(onDisk, context) ?? [];
    for (const module of modules) units.push({ kind: 'module', view: name, ...module });
    inModules.set(name, new Set(modules.flatMap((module) => module.files)));
  }

  const combined = demand.raw && demand.combine ? files.filter(({ format }) => format !== undefined) : [];
  if (combined.length > 0) units.push({ kind: 'combined', files: combined });

  const raw = demand.raw && !demand.combine;
  for (const file of files) {
    const able = [...demand.views].filter(([, view]) => view.formats.includes(file.format ?? '')).map(([name]) => name);
    const views = able.filter((name) => !inModules.get(name)?.has(file.name));
    const isCovered = views.length < able.length || (combined.length > 0 && file.format !== undefined);
    // A named file that nothing takes is still looked at, since it may be a near miss such as a binary plan.
    if (raw || views.length > 0 || (file.named && !isCovered)) {
      units.push({ kind: 'file', file: isCovered ? { ...file, named: false } : file, raw, views });
    }
  }
  return units;
}

export function unitName(unit: Unit): string {
  return unit.kind === 'file' ? unit.file.name : unit.kind === 'module' ? unit.folder : 'Combined';
}

export function unitFiles(unit: Unit): readonly string[] {
  if (unit.kind === 'module') return unit.files;
  return unit.kind === 'file' ? [unit.file.name] : unit.files.map(({ name }) => name);
}
