/** One thing that "New File" offers. */
export interface StarterChoice {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  readonly detail: string;
  /** What to suggest before `ending`. Absent when `ending` is the whole name. */
  readonly name?: string;
  readonly ending: string;
}

export interface NewFile {
  readonly name: string;
  readonly text: string;
}
