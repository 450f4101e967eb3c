// How a mock account reaches the outside: the time, and requests that it sends itself.

/** In milliseconds since 1970. */
export interface Clock {
  now(): number;
  waitUntil(time: number): Promise<void>;
}

export type Transport = (request: HttpRequest) => Promise<Reply>;

export const timeoutSeconds = 30;

export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

export interface Reply {
  /** Absent when nothing came back. */
  readonly status?: number;
  readonly failReason?: string;
  /** As it came over the wire. */
  readonly text?: string;
}
