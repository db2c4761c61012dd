import { posix } from 'node:path';

export function isConfigurationFile(path: string): boolean {
  return /\.(tf|tofu)(\.json)?$/.test(path) && !posix.basename(path).startsWith('.');
}

export function isOverrideFile(path: string): boolean {
  return /(^|[/_])override\.(tf|tofu)(\.json)?$/.test(path);
}

/** Whether Terraform loads this file of variables without being asked. */
export function isAutomaticVariableFile(path: string): boolean {
  return /((^|\/)terraform|\.auto)\.tfvars(\.json)?$/.test(path);
}
