/** What an editor asks its user to pick from, before it runs a command or makes a request. */
export interface Question {
  readonly title: string;
  readonly choices: readonly Answer[];
}

export interface Answer {
  readonly title: string;
  readonly detail: string;
  /** What the command or request gets. */
  readonly argument: string;
}
