// What a schema cannot say about an outlet. No message repeats a value that may be a secret.
import type { Finding, JsonPath } from '../../../../text/json/finding';
import type { Rule } from '../../../../text/problem';
import { areEqual, memberOf, textIn, type JsonValue } from '../../../../text/value';
import { quoted } from '../../../../text/wording';
import { outletOf, placeholder, scalarsIn, secondsIn, settingIn, type Outlet } from './outlet';
import { secretPaths } from './secrets';

export const outletRules = {
  invalidRequest: {
    code: 'invalid-request',
    severity: 'error',
    summary:
      "An outlet's URL, header or interval cannot be used, as with a line break in a header.",
  },
  doubtfulRequest: {
    code: 'doubtful-request',
    severity: 'warning',
    summary:
      'An outlet may not send what is meant: a body with GET, an unknown format, a setting given twice or without effect.',
  },
  dataPlaceholder: {
    code: 'data-placeholder',
    severity: 'warning',
    summary: "An outlet's `{(data)}` is missing, mistyped or part of a longer text.",
  },
  plainHttp: {
    code: 'plain-http',
    severity: 'warning',
    summary: 'An outlet sends customer data over `http`, unencrypted.',
  },
  literalSecret: {
    code: 'literal-secret',
    severity: 'warning',
    summary: 'An outlet has a token, key or password written out in its URL, headers or content.',
  },
} as const satisfies Record<string, Rule>;

const { invalidRequest, doubtfulRequest, dataPlaceholder } = outletRules;
const longestIntervalSeconds = 365 * 24 * 60 * 60;
const headerName = /^[!#$%&'*+.^_`|~\w-]+$/;
const computedHeaders = ['content-length', 'transfer-encoding'];
const nearPlaceholder =
  /^\s*[$%]?[{([<\s]+(?:data|dta|daat|date|messages?)[})\]>\s]+$|^\s*\{\(\s*[\w.]*\s*\)\}\s*$|^\$data$/i;

export function checkOutlet(body: JsonValue): Finding[] {
  const outlet = outletOf(body);
  const request = memberOf(body, 'request');
  const inRequest: Finding[] = [
    ...(textIn(request, 'url') === undefined ? [] : checkUrl(outlet.url)),
    ...checkHeaders(outlet),
    ...checkEncoding(outlet, textIn(request, 'format')),
    ...(request === undefined ? [] : checkContent(memberOf(request, 'content'))),
    ...secretPaths(outlet).map((path) => ({
      rule: outletRules.literalSecret,
      path,
      message:
        'This looks like a secret. Keep the file out of version control, or write a stand-in such as <token> and fill it in when you send it.',
    })),
  ];
  return [
    ...inRequest.map((finding) => ({ ...finding, path: ['request', ...finding.path] })),
    ...checkPacing(body, outlet),
  ];
}

function checkUrl(url: string): Finding[] {
  const path = ['url'];
  if (/[\s\p{Cc}]/u.test(url)) {
    const message = 'A URL cannot hold a space or a line break. Write a space as %20.';
    return [{ rule: invalidRequest, path, message }];
  }
  if (!/^https?:\/\/[^/]/i.test(url) || !URL.canParse(url)) {
    const message = 'This is not a web address. Write it like https://example.com/hook.';
    const hasNoScheme = /^[\w-]+(?:\.[\w-]+)+(?:[/:?]|$)/.test(url);
    return [
      { rule: invalidRequest, path, message, instead: hasNoScheme ? `https://${url}` : undefined },
    ];
  }
  const insecure: Finding = {
    rule: outletRules.plainHttp,
    path,
    message: 'Plain http sends the messages and headers unencrypted. Use https.',
    instead: url.replace(/^http/i, 'https'),
  };
  return [...(/^http:/i.test(url) ? [insecure] : []), ...strayPlaceholder(url, path)];
}

function checkHeaders({ headers }: Outlet): Finding[] {
  const seen = new Set<string>();
  return Object.entries(headers).flatMap(([name, value]): Finding[] => {
    const [path, folded] = [['headers', name], name.toLowerCase()];
    const isRepeat = seen.has(folded);
    seen.add(folded);
    const onName = (rule: Rule, message: string): Finding[] => [
      { rule, path, message, isOnKey: true },
    ];
    if (!headerName.test(name)) {
      return onName(
        invalidRequest,
        'A header name has only ASCII letters, digits and signs such as "-": no space, colon or line break.',
      );
    }
    if (/\p{Cc}/u.test(value.replaceAll('\t', ' '))) {
      const message = 'A header value cannot hold a line break or another control character.';
      const trimmed = value.trim();
      return [
        {
          rule: invalidRequest,
          path,
          message,
          instead: /\p{Cc}/u.test(trimmed) ? undefined : trimmed,
        },
      ];
    }
    if (/[^\t -~]/.test(value)) {
      const message =
        'Receivers read characters beyond ASCII in a header in different ways, or refuse them.';
      return [{ rule: doubtfulRequest, path, message }];
    }
    if (isRepeat) {
      return onName(doubtfulRequest, `${quoted(name)} is given twice: header names ignore case.`);
    }
    if (computedHeaders.includes(folded)) {
      return onName(doubtfulRequest, `${name} depends on each body, so leave it to the sender.`);
    }
    if (folded === 'content-type' && !/json/i.test(value)) {
      return [
        { rule: doubtfulRequest, path, message: 'The body is JSON, whatever this header says.' },
      ];
    }
    return strayPlaceholder(value, path);
  });
}

function checkEncoding({ method }: Outlet, format = 'json'): Finding[] {
  const findings: Finding[] = [];
  if (method === 'GET' || method === 'DELETE') {
    const message = `Many servers ignore the body of a ${method} request, and the messages are in it.`;
    findings.push({ rule: doubtfulRequest, path: ['method'], message, instead: 'POST' });
  }
  if (format !== 'json') {
    const message = `Custobar documents only the format "json", not ${quoted(format)}. The preview shows JSON.`;
    findings.push({ rule: doubtfulRequest, path: ['format'], message, instead: 'json' });
  }
  return findings;
}

function checkContent(content: JsonValue | undefined): Finding[] {
  if (content === undefined) {
    const message = `There is no "content" with "${placeholder}" in it. The preview assumes that the messages are sent bare.`;
    return [{ rule: dataPlaceholder, path: [], message }];
  }
  const strings = scalarsIn(content).flatMap(({ value, path }) =>
    typeof value === 'string' ? { text: value, path } : [],
  );
  const findings = strings.flatMap(({ text, path: inner }): Finding[] => {
    const path = ['content', ...inner];
    if (text === placeholder) return [];
    if (nearPlaceholder.test(text)) {
      const message = `${quoted(text)} is sent as it stands. The placeholder for the messages is "${placeholder}".`;
      return [{ rule: dataPlaceholder, path, message, instead: placeholder }];
    }
    const message = `${placeholder} is known to work only as a whole value. Inside longer text, the preview leaves it as it stands.`;
    return text.includes(placeholder) ? [{ rule: dataPlaceholder, path, message }] : [];
  });
  if (findings.length > 0 || strings.some(({ text }) => text === placeholder)) return findings;
  const message = `No value here is "${placeholder}", so the requests carry no messages.`;
  return [{ rule: dataPlaceholder, path: ['content'], message }];
}

function strayPlaceholder(text: string, path: JsonPath): Finding[] {
  const message = `${placeholder} is filled in only in "content". Here it is sent as it stands.`;
  return text.includes(placeholder) ? [{ rule: dataPlaceholder, path, message }] : [];
}

function checkPacing(body: JsonValue, { isBatched }: Outlet): Finding[] {
  const findings: Finding[] = [];
  for (const name of ['is_batched', 'max_batch_size', 'min_request_interval']) {
    const [used, beside] = [settingIn(body, name), memberOf(body, name)];
    if (!used || beside === undefined || areEqual(used.value, beside)) continue;
    const message = `${name} has another value inside "request", which the preview uses.`;
    findings.push({ rule: doubtfulRequest, path: [name], message, instead: used.value });
  }
  const interval = settingIn(body, 'min_request_interval');
  if (interval && (secondsIn(interval.value) ?? Infinity) > longestIntervalSeconds) {
    const message =
      'min_request_interval is a number of seconds, from 0 up to a year, such as "1.5".';
    findings.push({ rule: invalidRequest, path: interval.path, message });
  }
  // A reply has the size whether the outlet is batched or not.
  const size = memberOf(body, 'id') === undefined ? settingIn(body, 'max_batch_size') : undefined;
  if (size && !isBatched) {
    const message = 'max_batch_size has no effect while is_batched is false.';
    findings.push({ rule: doubtfulRequest, path: size.path, message, isOnKey: true });
  }
  return findings;
}
