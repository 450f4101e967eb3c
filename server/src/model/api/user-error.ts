/** A request that cannot be done, for a reason that the user can fix. The message is shown as it is. */
export class UserError extends Error {}
