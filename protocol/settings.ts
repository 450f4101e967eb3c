// The editor settings that the server reads, under `rulelens`.
export const settingsSection = 'rulelens';

/** `diagnostics.scope`: which files have their problems shown. The first is the default. */
export const diagnosticScopes = ['project', 'openFiles'] as const;
export type DiagnosticScope = (typeof diagnosticScopes)[number];
